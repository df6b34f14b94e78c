#include "solvers/field/model/flow_families.h"

namespace crudeline::field {
namespace {

using optim::Envelope;

class InflowEnvelope {
public:
    InflowEnvelope(const Case& realisation, int r, const CurveVariables& curve, std::vector<WellConnection> wells)
        : field_(&realisation), reservoir_(&realisation.reservoirs[r]), curve_(curve), connections_(std::move(wells)) {}

    void operator()(const optim::Model& model, const Envelope::AtMost& atMost) const {
        const auto [lowest, highest] = extremesOf(*reservoir_, model.boundsOf(curve_.produced));
        std::vector<Option> options;
        options.reserve(connections_.size());
        for (const WellConnection& connection : connections_) {
            const Pipe& pipe = field_->pipes[connection.pipe];
            const Well& well = field_->wells[pipe.from];
            const Range manifold = model.boundsOf(connection.manifold);
            const Range head{lowest.pressure - manifold.high, highest.pressure - manifold.low};
            const Range resistance{1 / well.productivityIndex + lowest.ratios().weightedSum(pipe.drop),
                                   1 / well.productivityIndex + highest.ratios().weightedSum(pipe.drop)};
            double top = lowest.gor > well.maxGor + 1e-9 ? 0 : model.boundsOf(connection.rate).high;
            if (reservoir_->hasPressures) {
                const double alone = (highest.pressure - connection.lowestManifold) /
                                     (resistance.low + lowest.ratios().weightedSum(connection.leastTrunkDrop));
                top = std::max(0.0, std::min({top, head.high / resistance.low, alone}));
                needPressure(connection, head, resistance, top * pipe.drop.gas, highest.gor, atMost);
            }
            atMost({{1, connection.rate}, {-top, connection.drilled}}, 0);
            const Range drilled = model.boundsOf(connection.drilled);
            if (options.empty() || options.back().well != pipe.from) options.push_back({pipe.from});
            options.back().top = std::max(options.back().top, drilled.high * top);
            options.back().isDrilled = options.back().isDrilled || drilled.low > 0.5;
        }
        atMost({{1, curve_.rate}}, mostFrom(options, model.boundsOf(curve_.producers).high));
    }

private:
    struct Option {
        int well;
        double top = 0;
        bool isDrilled = false;
    };

    /// The highest total rate of `wells` wells: those that are certainly drilled, and then the best of the others.
    static double mostFrom(std::vector<Option>& options, double wells) {
        std::ranges::sort(options, std::greater(), [](const Option& o) { return std::pair(o.isDrilled, o.top); });
        double total = 0;
        for (const int i : indices(options)) total += i < wells - 1e-6 ? options[i].top : 0;
        return total;
    }

    /// Adds resistance × rate ≤ head × drilled, where the head is the reservoir's pressure minus the manifold's. The
    /// resistance rises with the gas-oil ratio, and is linearised at the highest rate. If the head can be negative, the
    /// well may have to shut in, and the row uses the chord of max(0, head).
    void needPressure(const WellConnection& well, Range head, Range resistance, double dropForGas, double highestGor,
                      const Envelope::AtMost& atMost) const {
        const bool mayShutIn = head.low < 0;
        const double slope = !mayShutIn ? 1 : head.high > 0 ? head.high / head.width() : 0;
        const double forGas = mayShutIn ? 0 : dropForGas;
        atMost({{mayShutIn ? resistance.low : resistance.high, well.rate},
                {forGas, curve_.gor},
                {-slope, curve_.pressure},
                {slope, well.manifold},
                {-std::max(0.0, head.low), well.drilled}},
               forGas * highestGor - slope * head.low);
    }

    const Case* field_;
    const Reservoir* reservoir_;
    CurveVariables curve_;
    std::vector<WellConnection> connections_;  ///< The connections of one well are adjacent.
};

}  // namespace

void addInflowEnvelope(const Stage& stage, int reservoir, const CurveVariables& curve,
                       std::vector<WellConnection> wells) {
    stage.model.envelopes.push_back(
        {{curve.produced}, InflowEnvelope(stage.realisation(), reservoir, curve, std::move(wells))});
}

}  // namespace crudeline::field
