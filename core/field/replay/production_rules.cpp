#include <fmt/format.h>

#include "field/replay/replay.h"

namespace crudeline::field {
namespace {

CurvePoint curveAt(const std::vector<CurvePoint>& curve, double produced) {
    const auto above = std::ranges::upper_bound(curve, produced, {}, &CurvePoint::produced);
    if (above == curve.end()) return curve.back();
    const CurvePoint& below = *std::prev(above);
    const double share = (produced - below.produced) / (above->produced - below.produced);
    return {produced, std::lerp(below.pressure, above->pressure, share), std::lerp(below.gor, above->gor, share)};
}

/// It falls in a line, to 0 where the whole size is produced.
double declinedRate(const Reserves& reserves, double produced) {
    if (!std::isfinite(reserves.deliverability)) return infinity;
    return produced >= reserves.size ? 0 : reserves.deliverability - reserves.deliverability / reserves.size * produced;
}

class Production {
public:
    Production(const Case& realisation, const Plan& plan, ScenarioReplay& replay)
        : realisation_(realisation), plan_(plan), replay_(replay) {
        for (const Platform& platform : realisation.platforms) smallRate_ = std::min(smallRate_, platform.maxCapacity);
        for (const Well& well : realisation.wells) wellProduced_.push_back(well.reserves.alreadyProduced);
        replay.produced.emplace_back();
        for (const Reservoir& reservoir : realisation.reservoirs)
            replay.produced[0].push_back(reservoir.reserves.alreadyProduced);
    }

    void play(int t) {
        t_ = t;
        replay_.wellFlow.emplace_back(realisation_.wells.size());
        replay_.platformFlow.emplace_back(realisation_.platforms.size());
        for (const int w : indices(realisation_.wells)) flow(w);
        for (const int w : indices(realisation_.wells))
            if (replay_.wellFlow[t][w].oil > 0) checkWell(w);
        for (const int n : indices(realisation_.platforms)) {
            const Platform& platform = realisation_.platforms[n];
            atMost(replay_.platformFlow[t][n].oil, replay_.platforms[n].capacity, "platform_oil", platform.id,
                   "oil rate");
            atMost(replay_.platformFlow[t][n].gas, platform.maxGasRate, "platform_gas", platform.id, "gas rate");
        }
        replay_.produced.push_back(replay_.produced.back());
        for (const int r : indices(realisation_.reservoirs)) {
            const Reservoir& reservoir = realisation_.reservoirs[r];
            double rate = 0;
            for (const int w : reservoir.wells) rate += replay_.wellFlow[t][w].oil;
            const double curveEnd = reservoir.curve.empty() ? infinity : reservoir.curve.back().produced;
            deplete(reservoir.id, reservoir.reserves, std::min(reservoir.reserves.size, curveEnd), rate,
                    replay_.produced.back()[r]);
        }
        earn();
    }

private:
    void report(const char* rule, const std::string& id, const std::string& cause) {
        replay_.broken.push_back(
            {rule, id, fmt::format("{} in period {}: {}", id, t_ + 1, cause), {1.0 * t_, t_ + 1.0}});
    }

    void atMost(double value, double limit, const char* rule, const std::string& id, const char* what) {
        if (exceeds(value, limit, std::max(smallRate_, limit)))
            report(rule, id,
                   fmt::format("its {} is {}, above the limit of {}", what, readable(value, 7), readable(limit, 7)));
    }

    CurvePoint state(const Well& well) const {
        const Reservoir& reservoir = realisation_.reservoirs[well.reservoir];
        return reservoir.curve.empty() ? CurvePoint{} : curveAt(reservoir.curve, replay_.produced[t_][well.reservoir]);
    }

    /// The pipe from the well's platform to its host, where the whole way is in service.
    std::optional<int> trunkLine(int w) const {
        const Service& well = replay_.wells[w];
        if (well.from > t_ || well.outlet < 0) return std::nullopt;
        const Service& platform = replay_.platforms[realisation_.pipes[well.outlet].to];
        if (!platform.runsIn(t_) || platform.outlet < 0) return std::nullopt;
        return replay_.platforms[realisation_.pipes[platform.outlet].to].runsIn(t_) ? std::optional(platform.outlet)
                                                                                    : std::nullopt;
    }

    void flow(int w) {
        const Well& well = realisation_.wells[w];
        const double rate = plan_.rates[w][t_];
        if (exceeds(0, rate, smallRate_)) report("negative_rate", well.id, "its rate is negative");
        if (!exceeds(rate, 0, smallRate_)) return;
        const std::optional<int> trunk = trunkLine(w);
        if (!trunk)
            return report("no_way_to_shore", well.id, "it flows, but it or a platform on its way is not in service");
        const Flow flow{rate, rate * state(well).gor};
        replay_.wellFlow[t_][w] = flow;
        for (const int n : {realisation_.pipes[*trunk].from, realisation_.pipes[*trunk].to}) {
            replay_.platformFlow[t_][n].oil += flow.oil;
            replay_.platformFlow[t_][n].gas += flow.gas;
        }
    }

    void checkWell(int w) {
        const Well& well = realisation_.wells[w];
        const Service& service = replay_.wells[w];
        const Flow own = replay_.wellFlow[t_][w];
        atMost(own.oil, well.rateLimit, "well_rate", well.id, "rate");
        atMost(state(well).gor, well.maxGor, "well_gor", well.id, "gas-oil ratio");
        if (!service.runsIn(t_)) report("well_life", well.id, "it flows after the end of its life");
        if (realisation_.nonIncreasingRates && t_ > service.from)
            atMost(own.oil, plan_.rates[w][t_ - 1], "rate_rises", well.id, "rate, which may not rise,");
        deplete(well.id, well.reserves, well.reserves.size, own.oil, wellProduced_[w]);
        if (realisation_.reservoirs[well.reservoir].curve.empty()) return;

        const Pipe& flowline = realisation_.pipes[service.outlet];
        const Pipe& trunk = realisation_.pipes[replay_.platforms[flowline.to].outlet];
        const auto drop = [](const Pipe& pipe, Flow flow) { return pipe.oilDrop * flow.oil + pipe.gasDrop * flow.gas; };
        const double needed = realisation_.platforms[trunk.to].separatorPressure +
                              drop(trunk, replay_.platformFlow[t_][flowline.to]) + drop(flowline, own) +
                              own.oil / well.productivityIndex;
        atMost(needed, state(well).pressure, "pressure", well.id, "need for pressure");
    }

    void deplete(const std::string& id, const Reserves& reserves, double recoverable, double rate, double& produced) {
        if (rate <= 0) return;
        atMost(rate, declinedRate(reserves, produced), "deliverability", id, "rate");
        produced += rate * realisation_.periodLength;
        atMost(produced, recoverable, "reserves", id, "total production");
    }

    void earn() {
        CashFlow& cash = replay_.cash[t_];
        for (const Flow& flow : replay_.wellFlow[t_]) {
            cash.oilRevenue += realisation_.oilPrice[t_] * flow.oil * realisation_.periodLength;
            cash.gasRevenue += realisation_.gasPrice[t_] * flow.gas * realisation_.periodLength;
            cash.operatingCost += realisation_.operatingCost[t_] * flow.oil * realisation_.periodLength;
        }
        cash.royalty = realisation_.royalty[t_] * (cash.oilRevenue + cash.gasRevenue);
    }

    const Case& realisation_;
    const Plan& plan_;
    ScenarioReplay& replay_;
    Series wellProduced_;
    double smallRate_ = 1;
    int t_ = 0;
};

}  // namespace

void playProduction(const Case& realisation, const Plan& plan, ScenarioReplay& replay) {
    Production production(realisation, plan, replay);
    for (const int t : upTo(realisation.periods)) production.play(t);
}

}  // namespace crudeline::field
