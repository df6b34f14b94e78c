#include "optim/presolve.h"
#include "solvers/field/model/flow_families.h"

namespace crudeline::field {
namespace {

using optim::Expr;

/// The pressure that a platform's wells must deliver.
struct Manifold {
    Expr pressure;
    Range range{infinity, 0};
    Expr isTied = {};  ///< If this is 0, so is `pressure`.
    /// The pressure for envelopes, which stays within `range` even if the platform is not tied in.
    std::optional<optim::Var> variable = {};
};

class PressureRows {
public:
    PressureRows(const Stage& stage, const PipeFlows& pipes)
        : stage_(stage), field_(stage.field), model_(stage.model), pipes_(pipes), manifolds_(field_.platforms.size()) {}

    void addWell(int p, const ReservoirState& state) {
        const Well& well = field_.wells[field_.pipes[p].from];
        const Expr& oil = pipes_[p].rates.oil;
        const double top = optim::rangeOf(oil, model_).high;
        const bool hasPressure = field_.reservoirs[well.reservoir].hasPressures;
        if (top <= 0 || (!hasPressure && !std::isfinite(well.maxGor))) return;
        const bool mayHaveToShut = state.highest.gor > well.maxGor ||
                                   (hasPressure && manifoldOf(field_.pipes[p].to).range.high > state.lowest.pressure);
        Expr flowing = stage_.isLinearised() ? 1 : stage_.by(stage_.t).laid[p];
        if (mayHaveToShut && !stage_.isLinearised()) {
            const Expr laid = std::exchange(flowing, model_.binary(stage_.name("flowing", p)));
            model_.add(stage_.name("flowing_if_drilled", p), flowing <= laid);
            model_.add(stage_.name("shut_in", p), oil <= top * flowing);
        }
        if (std::isfinite(well.maxGor))
            model_.add(
                stage_.name("gor_limit", p),
                state.ratios.gas <= well.maxGor + std::max(0.0, state.highest.gor - well.maxGor) * (1 - flowing));
        if (hasPressure) needPressure(p, state, flowing);
    }

    void addEnvelope(int r, const CurveVariables& curve) {
        std::vector<WellConnection> wells;
        for (const int w : field_.reservoirs[r].wells)
            for (const int p : field_.wells[w].outlets) {
                if (pipes_[p].rates.oil.isConstant()) continue;
                const int n = field_.pipes[p].to;
                Manifold& manifold = manifoldOf(n);
                if (!manifold.variable)
                    manifold.variable = model_.variableFor(
                        stage_.name("manifold", n), manifold.pressure + manifold.range.low * (1 - manifold.isTied));
                model_.variables[manifold.variable->index].bounds = manifold.range;
                wells.push_back({p, model_.variableFor(stage_.name("oil", p), pipes_[p].rates.oil),
                                 model_.variableFor(stage_.name("drilled", p), stage_.by(stage_.t).laid[p]),
                                 *manifold.variable, manifold.range.low, leastDropAfter(n)});
            }
        addInflowEnvelope(stage_, r, curve, std::move(wells));
    }

private:
    Flow leastDropAfter(int n) const {
        Flow least{infinity, infinity, infinity, infinity};
        for (const int trunk : field_.platforms[n].outlets)
            for (const Fluid fluid : fluids) least[fluid] = std::min(least[fluid], field_.pipes[trunk].drop[fluid]);
        return least;
    }

    Expr dropIn(int p) const { return pipes_[p].rates.weightedSum(field_.pipes[p].drop); }

    Manifold& manifoldOf(int n) {
        std::optional<Manifold>& known = manifolds_[n];
        if (known) return *known;
        const Platform& platform = field_.platforms[n];
        if (const double separator = platform.separatorPressure; platform.isProduction)
            return known.emplace(Manifold{separator, {separator, separator}});
        Manifold manifold;
        for (const int p : platform.outlets) {
            if (pipes_[p].rates.oil.isConstant()) continue;
            const Manifold& next = manifoldOf(field_.pipes[p].to);
            manifold.pressure += backPressure(p, next) + dropIn(p);
            manifold.isTied += stage_.by(stage_.t).laid[p];
            manifold.range = {
                std::min(manifold.range.low, next.range.low),
                std::max(manifold.range.high, next.range.high + pipes_[p].top.weightedSum(field_.pipes[p].drop))};
        }
        return known.emplace(std::move(manifold));
    }

    /// The pressure at the trunk line's downstream end, if that line is laid.
    Expr backPressure(int p, const Manifold& next) {
        const Expr& laid = stage_.by(stage_.t).laid[p];
        if (next.pressure.isConstant()) return laid * next.pressure;
        // Envelopes need this pressure to stay within its range even before the next platform is tied in.
        if (!stage_.modelOptions.hasEnvelopes) {
            if (laid.isConstant()) return laid * next.pressure;
            if (field_.platforms[field_.pipes[p].from].outlets.size() == 1) return next.pressure;
        }
        const optim::Name name = stage_.name("back_pressure", p);
        const optim::Var pressure = model_.continuous(name, {0, next.range.high});
        model_.add(name, pressure >= next.pressure - next.range.high * (1 - laid));
        model_.add(stage_.name("least_back_pressure", p), pressure >= next.range.low * laid);
        return pressure;
    }

    void needPressure(int p, const ReservoirState& state, const Expr& flowing) {
        const Manifold& manifold = manifoldOf(field_.pipes[p].to);
        const Expr own =
            (1 / stage_.realisation().wells[field_.pipes[p].from].productivityIndex) * pipes_[p].rates.oil + dropIn(p);
        model_.add(
            stage_.name("pressure", p),
            manifold.pressure + own <= state.pressure + (manifold.range.high - state.lowest.pressure) * (1 - flowing));
        if (stage_.isLinearised()) return;
        // The same row with only this well's flow in the trunk line. It needs no big-M constant, so it tightens the LP.
        model_.add(
            stage_.name("own_pressure", p),
            own + pipes_[p].rates.weightedSum(leastDropAfter(field_.pipes[p].to)) + manifold.range.low * flowing <=
                state.pressure - state.lowest.pressure * (1 - flowing));
    }

    const Stage& stage_;
    const ScaledField& field_;
    optim::Model& model_;
    const PipeFlows& pipes_;
    std::vector<std::optional<Manifold>> manifolds_;
};

}  // namespace

void addPressureRows(const Stage& stage, const std::vector<ReservoirState>& states, const PipeFlows& pipes) {
    PressureRows rows(stage, pipes);
    for (const Well& well : stage.field.wells)
        for (const int p : well.outlets)
            if (!pipes[p].rates.oil.isConstant() && !states[well.reservoir].enveloped)
                rows.addWell(p, states[well.reservoir]);
    for (const int r : indices(states))
        if (const std::optional<CurveVariables>& curve = states[r].enveloped) rows.addEnvelope(r, *curve);
}

}  // namespace crudeline::field
