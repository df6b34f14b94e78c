#include "optim/presolve.h"
#include "solvers/field/model/stage_rows.h"

namespace crudeline::field {
namespace {

using optim::Expr;
using optim::Var;

/// A reservoir at the start of the period.
struct ReservoirState {
    Expr pressure;
    Expr gor;
    double gorAtReference = 0;
    double lowestPressure = 0;
    double highestGor = 0;
    double lowestGor = 0;
};

class PressureRows {
public:
    PressureRows(const Stage& stage, const std::vector<Expr>& oil)
        : stage_(stage),
          field_(stage.field),
          model_(stage.model),
          oil_(oil),
          gas_(oil.size()),
          onTangents_(std::isfinite(stage.scope.tangentRadius)) {}

    std::vector<Expr> add() {
        std::vector<Expr> allGas(field_.reservoirs.size());
        for (const int r : indices(field_.reservoirs)) {
            const Reservoir& reservoir = field_.reservoirs[r];
            std::vector<int> pipes;
            for (const int w : reservoir.wells)
                std::ranges::copy_if(field_.wells[w].outlets, std::back_inserter(pipes),
                                     [&](int p) { return !oil_[p].isConstant(); });
            states_.push_back(reservoir.curve.empty() || pipes.empty() ? ReservoirState{}
                              : onTangents_                            ? tangent(r)
                                                                       : interpolate(r));
            highestGor_ = std::max(highestGor_, states_.back().highestGor);
            for (const int p : reservoir.curve.empty() ? std::vector<int>() : pipes)
                allGas[r] += gas_[p] = gasOf(p, states_.back());
        }
        for (const int n : indices(field_.platforms)) addPlatform(n);
        return allGas;
    }

private:
    /// The curve, in the incremental form: a segment is entered only once the one before it is used up.
    ReservoirState interpolate(int r) {
        const Reservoir& reservoir = field_.reservoirs[r];
        const Expr& produced = stage_.past.flows.back()->produced[r];
        if (produced.isConstant()) {
            const CurvePoint point = reservoir.stateAt(produced.constant);
            return {point.pressure, point.gor, point.gor, point.pressure, point.gor};
        }
        const double reach = std::max(mostProduced(r), reservoir.reserves.alreadyProduced);
        std::vector<CurvePoint> points{reservoir.stateAt(reservoir.reserves.alreadyProduced)};
        for (const CurvePoint& point : reservoir.curve)
            if (point.produced > points.front().produced && point.produced < reach) points.push_back(point);
        points.push_back(reservoir.stateAt(reach));
        Expr total = points[0].produced;
        Expr pressure = points[0].pressure;
        Expr gor = points[0].gor;
        Expr entered = 1;
        for (const int i : Span(1, count(points))) {
            const Var share = model_.continuous(stage_.name("segment_share", r, i), {0, 1});
            model_.add(stage_.name("segment_entered", r, i), share <= entered);
            total.add(share, points[i].produced - points[i - 1].produced);
            pressure.add(share, points[i].pressure - points[i - 1].pressure);
            gor.add(share, points[i].gor - points[i - 1].gor);
            if (i + 1 == count(points)) break;
            entered = model_.binary(stage_.name("past_segment", r, i));
            model_.add(stage_.name("segment_used_up", r, i), entered <= share);
        }
        const auto [least, most] = std::ranges::minmax(points, {}, &CurvePoint::gor);
        const Var ratio = model_.continuous(stage_.name("gor", r), {least.gor, most.gor});
        model_.add(stage_.name("on_curve", r), equal(total, produced));
        model_.add(stage_.name("gor_on_curve", r), equal(ratio, gor));
        addGasFloor(r, points, ratio);
        return {pressure, ratio, 0, std::ranges::min(points, {}, &CurvePoint::pressure).pressure, most.gor, least.gor};
    }

    /// The envelope of gas = ratio × oil lets nearly all oil flow at the lowest ratio. But where the ratio only rises,
    /// the gas so far is the area under its curve, less what is lost by reading it at each period's start.
    void addGasFloor(int r, const std::vector<CurvePoint>& points, const Expr& ratio) {
        if (!std::ranges::is_sorted(points, {}, &CurvePoint::gor)) return;
        bool isConvex = true;
        for (const int i : Span(2, count(points)))
            isConvex =
                isConvex && (points[i].gor - points[i - 1].gor) * (points[i - 1].produced - points[i - 2].produced) >=
                                (points[i - 1].gor - points[i - 2].gor) * (points[i].produced - points[i - 1].produced);
        double largestStep = 0;
        for (const int t : upTo(stage_.t)) largestStep = std::max(largestStep, mostProducedIn(r, t));
        const Flows& before = *stage_.past.flows.back();
        const Expr area = before.gasProduced[r] + largestStep * (isConvex ? 0.5 : 1) * (ratio - points.front().gor);
        constexpr int tangentsInASegment = 2;
        CurvePoint last = points.front();
        double areaSoFar = 0;
        for (const int i : upTo(tangentsInASegment * (count(points) - 1))) {
            const int segment = i / tangentsInASegment;
            const double width = points[segment + 1].produced - points[segment].produced;
            const CurvePoint next = field_.reservoirs[r].stateAt(last.produced + width / tangentsInASegment);
            areaSoFar += (next.produced - last.produced) * (next.gor + last.gor) / 2;
            model_.add(stage_.name("gas_so_far", r, i),
                       area >= areaSoFar + next.gor * (before.produced[r] - next.produced));
            last = next;
        }
    }

    /// What the reservoir's wells can have produced in an earlier period, each at its highest rate.
    double mostProducedIn(int r, int t) const {
        double most = 0;
        for (const int w : field_.reservoirs[r].wells) {
            const Expr& rate = stage_.past.flows[t + 1]->rate[w];
            double top = rate.constant;
            for (const optim::Term& pipe : rate.terms) top = std::max(top, model_.variables[pipe.var].bounds.high);
            most += top;
        }
        return most;
    }

    double mostProduced(int r) const {
        const Reservoir& reservoir = field_.reservoirs[r];
        double most = reservoir.reserves.alreadyProduced;
        for (const int t : upTo(stage_.t)) most += mostProducedIn(r, t);
        return std::min(most, reservoir.curve.back().produced);
    }

    ReservoirState tangent(int r) const {
        const Reservoir& reservoir = field_.reservoirs[r];
        double produced = reservoir.reserves.alreadyProduced;
        for (const int w : reservoir.wells)
            for (const int t : upTo(stage_.t)) produced += stage_.reference()->rates[w][t];
        const double step = 1e-4 * reservoir.curve.back().produced;
        const CurvePoint here = reservoir.stateAt(produced);
        const CurvePoint further = reservoir.stateAt(produced + step);
        const Expr shift = (1 / step) * (stage_.past.flows.back()->produced[r] - produced);
        return {here.pressure + (further.pressure - here.pressure) * shift, here.gor + (further.gor - here.gor) * shift,
                here.gor, 0, here.gor};
    }

    Expr gasOf(int p, const ReservoirState& state) {
        if (state.gor.isConstant()) return state.gor * oil_[p];
        if (onTangents_)
            return state.gorAtReference * oil_[p] +
                   stage_.reference()->rates[field_.pipes[p].from][stage_.t] * (state.gor - state.gorAtReference);
        const Var gas =
            model_.continuous(stage_.name("gas", p), {0, state.highestGor * optim::rangeOf(oil_[p], model_).high});
        if (stage_.scope.poolsRigs)
            model_.addWithin(stage_.name("gas_with_oil", p), gas,
                             {state.lowestGor, gasMargin(field_, stage_.t) > 0 ? state.highestGor : infinity}, oil_[p]);
        else
            model_.add(stage_.name("gas_with_oil", p), equal(gas, state.gor * oil_[p]));
        return gas;
    }

    Expr drop(int p) const { return field_.pipes[p].oilDrop * oil_[p] + field_.pipes[p].gasDrop * gas_[p]; }

    void addPlatform(int n) {
        const Platform& platform = field_.platforms[n];
        const Expr gas = optim::sum(platform.inlets, [&](int p) { return gas_[p]; });
        if (!gas.isConstant() && std::isfinite(platform.maxGasRate))
            model_.add(stage_.name("gas_limit", n), gas <= platform.maxGasRate * usable(stage_, n));
        const auto needsPressure = [&](int p) {
            return !oil_[p].isConstant() &&
                   !field_.reservoirs[field_.wells[field_.pipes[p].from].reservoir].curve.empty();
        };
        if (platform.isProduction || std::ranges::none_of(platform.inlets, needsPressure)) return;
        Expr manifold;
        Range manifoldRange{infinity, 0};
        for (const int p : platform.outlets) {
            if (oil_[p].isConstant()) continue;
            const Pipe& trunk = field_.pipes[p];
            const double separator = field_.platforms[trunk.to].separatorPressure;
            const double topOil = optim::rangeOf(oil_[p], model_).high;
            gas_[p] = model_.continuous(stage_.name("gas", p),
                                        {onTangents_ ? -infinity : 0, onTangents_ ? infinity : highestGor_ * topOil});
            if (!onTangents_) model_.add(stage_.name("gas_follows_oil", p), gas_[p] <= highestGor_ * oil_[p]);
            manifold += separator * stage_.by(stage_.t).laid[p] + drop(p);
            manifoldRange = {
                std::min(manifoldRange.low, separator),
                std::max(manifoldRange.high, separator + topOil * (trunk.oilDrop + highestGor_ * trunk.gasDrop))};
        }
        model_.add(stage_.name("gas_balance", n),
                   equal(gas, optim::sum(platform.outlets, [&](int p) { return gas_[p]; })));
        for (const int p : platform.outlets)
            manifoldRange.high = std::max(manifoldRange.high, field_.platforms[field_.pipes[p].to].separatorPressure);
        for (const int p : platform.inlets)
            if (needsPressure(p)) addWell(p, manifold, manifoldRange);
    }

    /// Pressure and gas-oil ratio. A well that does not flow needs nothing.
    void addWell(int p, const Expr& manifold, Range manifoldRange) {
        const Well& well = field_.wells[field_.pipes[p].from];
        const ReservoirState& state = states_[well.reservoir];
        const double top = optim::rangeOf(oil_[p], model_).high;
        const Expr own = (1 / well.productivityIndex) * oil_[p] + drop(p);
        if (top <= 0) return;
        const bool mayHaveToShut = manifoldRange.high > state.lowestPressure || state.highestGor > well.maxGor;
        Expr flowing = onTangents_ ? 1 : stage_.by(stage_.t).laid[p];
        if (mayHaveToShut && !onTangents_) {
            const Expr laid = std::exchange(flowing, model_.binary(stage_.name("flowing", p)));
            model_.add(stage_.name("flowing_if_drilled", p), flowing <= laid);
            model_.add(stage_.name("shut_in", p), oil_[p] <= top * flowing);
        }
        model_.add(stage_.name("pressure", p),
                   manifold + own <= state.pressure + (manifoldRange.high - state.lowestPressure) * (1 - flowing));
        if (std::isfinite(well.maxGor))
            model_.add(stage_.name("gor_limit", p),
                       state.gor <= well.maxGor + std::max(0.0, state.highestGor - well.maxGor) * (1 - flowing));
        if (onTangents_) return;
        // The same with only the well's own flow in the trunk line. It needs no large constant, so it is tight in the
        // LP.
        Expr alone = own;
        const auto& trunks = field_.platforms[field_.pipes[p].to].outlets;
        alone.add(oil_[p],
                  field_.pipes[std::ranges::min(trunks, {}, [&](int k) { return field_.pipes[k].oilDrop; })].oilDrop);
        alone.add(gas_[p],
                  field_.pipes[std::ranges::min(trunks, {}, [&](int k) { return field_.pipes[k].gasDrop; })].gasDrop);
        model_.add(stage_.name("own_pressure", p),
                   alone + manifoldRange.low * flowing <= state.pressure - state.lowestPressure * (1 - flowing));
    }

    const Stage& stage_;
    const ScaledField& field_;
    optim::Model& model_;
    const std::vector<Expr>& oil_;
    std::vector<Expr> gas_;  ///< By pipe.
    bool onTangents_;
    std::vector<ReservoirState> states_;
    double highestGor_ = 0;
};

}  // namespace

std::vector<Expr> addGasAndPressureRows(const Stage& stage, const std::vector<Expr>& oil) {
    return PressureRows(stage, oil).add();
}

}  // namespace crudeline::field
