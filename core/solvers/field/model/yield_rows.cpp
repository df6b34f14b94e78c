#include "solvers/field/model/flow_families.h"

namespace crudeline::field {
namespace {

using optim::Expr;

class YieldRows {
public:
    YieldRows(const Stage& stage, int r, Fluid fluid, const Flows& flows)
        : stage_(stage),
          field_(stage.field),
          reservoir_(stage.realisation().reservoirs[r]),
          r_(r),
          fluid_(fluid),
          flows_(flows),
          points_(curveUpTo(reservoir_, flows.reach[r].produced)) {}

    void add(const Expr& ratio) {
        if (!std::ranges::is_sorted(points_, {}, [&](const CurvePoint& point) { return ratioOf(point); })) return;
        bool isConvex = true;
        // By point: how far the total up to it can fall below the integral. `over` is how far it can exceed it.
        Series under{0};
        double over = 0;
        for (const int i : Span(1, count(points_) - 1)) {
            const double bend = slopeAfter(i) - slopeAfter(i - 1);
            isConvex = isConvex && bend >= -1e-12;
            // With the curve read at mid-period, only a period that crosses a breakpoint has an error.
            const double error = field_.isContinuous ? bend * std::pow(largestStepPast(points_[i].produced), 2) / 8 : 0;
            under.push_back(under.back() + std::max(0.0, error));
            over += std::max(0.0, -error);
        }
        const Expr& yielded = flows_.yielded[r_][fluid_];
        const Expr since = flows_.produced[r_] - points_.front().produced;
        const Expr lostAtStarts =
            field_.isContinuous ? Expr()
                                : flows_.reach[r_].step * (isConvex ? 0.5 : 1) * (ratio - ratioOf(points_.front()));
        CurvePoint last = points_.front();
        double area = 0;
        int row = 0;
        for (const int segment : upTo(count(points_) - 1))
            for (const int tangents = tangentsIn(segment); const int i : Span(1, tangents + 1)) {
                const CurvePoint next = reservoir_.stateAt(
                    std::lerp(points_[segment].produced, points_[segment + 1].produced, 1.0 * i / tangents));
                area += (next.produced - last.produced) * (ratioOf(next) + ratioOf(last)) / 2;
                // On a convex curve, a tangent lies far enough below the integral to cover the errors at later
                // breakpoints.
                const double offset = area - ratioOf(next) * (next.produced - points_.front().produced) -
                                      (isConvex ? under[segment] : under.back());
                stage_.model.add(stage_.name(fluid_ == Fluid::Gas ? "gas_so_far" : "water_so_far", r_, row++),
                                 yielded + lostAtStarts >= ratioOf(next) * since + offset * flows_.opened[r_]);
                last = next;
            }
        if (field_.isContinuous || field_.sellsGas)
            stage_.model.add(stage_.name("yield_under_chord", r_, static_cast<int>(fluid_)),
                             yielded <= over + area / (last.produced - points_.front().produced) * since);
    }

private:
    double ratioOf(const CurvePoint& point) const { return point.ratios()[fluid_]; }
    double widthAfter(int i) const { return points_[i + 1].produced - points_[i].produced; }
    double slopeAfter(int i) const { return (ratioOf(points_[i + 1]) - ratioOf(points_[i])) / widthAfter(i); }

    /// Enough tangents that the error between two of them is a small fraction of the oil.
    int tangentsIn(int segment) const {
        if (!field_.isContinuous) return 2;
        const double tolerance = 0.003 * (points_.back().produced - points_.front().produced);
        return static_cast<int>(
            std::clamp(std::ceil(widthAfter(segment) * std::sqrt(slopeAfter(segment) / 8 / tolerance)), 1.0, 8.0));
    }

    /// The most oil in a period that crosses this point of the curve. The ratio at mid-period may be what limits it.
    double largestStepPast(double produced) const {
        double step = flows_.reach[r_].step;
        for (int round = 0; round < 3; ++round) {
            Flow ratios = justOil;
            ratios[fluid_] = ratioOf(reservoir_.stateAt(std::max(points_.front().produced, produced - step / 2)));
            ratios.injection = reservoir_.voidage * ratios.weightedSum(liquids);
            step = std::min(step, field_.uptime * highestOilRate(ratios));
        }
        return step;
    }

    double highestOilRate(const Flow& ratios) const {
        double injectors = 0;
        for (const int w : reservoir_.wells)
            injectors += field_.wells[w].injects ? stage_.realisation().wells[w].rateLimit() : 0;
        double hosts = 0;
        for (const int n : exportPlatformsOf(field_, reservoir_.wells).hosts) {
            double most = field_.platforms[n].highestCapacity();
            // Skip limits that include injection, which may come from another host or in another part of the period.
            for (const FlowLimit& limit : field_.platforms[n].limits)
                if (const double load = ratios.weightedSum(limit.of.weights);
                    load > 0 && limit.of.weights.injection == 0)
                    most = std::min(most, limit.most / load);
            hosts += most;
        }
        return ratios.injection > 0 ? std::min(hosts, injectors / ratios.injection) : hosts;
    }

    const Stage& stage_;
    const ScaledField& field_;
    const Reservoir& reservoir_;
    int r_;
    Fluid fluid_;
    const Flows& flows_;
    std::vector<CurvePoint> points_;
};

}  // namespace

std::vector<CurvePoint> curveUpTo(const Reservoir& reservoir, double produced) {
    std::vector<CurvePoint> points{reservoir.stateAt(reservoir.reserves.alreadyProduced)};
    for (const CurvePoint& point : reservoir.curve)
        if (point.produced > points.front().produced && point.produced < produced - 1e-9) points.push_back(point);
    points.push_back(reservoir.stateAt(std::max(produced, points.front().produced + 1e-9)));
    return points;
}

void addYieldRows(const Stage& stage, int reservoir, Fluid fluid, const Expr& ratio, const Flows& flows) {
    YieldRows(stage, reservoir, fluid, flows).add(ratio);
}

}  // namespace crudeline::field
