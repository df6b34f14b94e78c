#include <set>

#include "solvers/field/model/stage_rows.h"

namespace crudeline::field {
namespace {

using optim::Expr;
using optim::Var;

class InvestmentRows {
public:
    InvestmentRows(const Stage& stage, Investments& now)
        : stage_(stage),
          field_(stage.field),
          model_(stage.model),
          t_(stage.t),
          before_(stage.by(stage.t - 1)),
          now_(now) {}

    void add() {
        now_ = before_;
        now_.decisions.clear();
        now_.rigs.clear();
        if (t_ >= stage_.scope.freeFrom && stage_.scope.free == Scope::Free::Everything) {
            for (int n = count(field_.platforms) - 1; n >= 0; --n) decidePlatform(n);
            for (const Well& well : field_.wells) decideWell(well);
            for (const int n : indices(field_.platforms))
                keep(field_.platforms[n].lock, now_.ordered[n], field_.platforms[n].outlets);
            for (const Well& well : field_.wells) keep(well.lock, drilled(now_, well), well.outlets);
            for (const int n : indices(field_.platforms)) limitSlots(n);
            for (const int p : indices(field_.pipes))
                if (!field_.pipes[p].fromWell && field_.platforms[field_.pipes[p].to].hasClosingCosts())
                    closeWithHost(p);
            capital_ = stage_.scope.poolsRigs ? addPooledRigRows(stage_, now_) : addRigRows(stage_, now_);
        } else {
            followReference();
        }
        for (const int u : indices(field_.uncertainties)) reveal(u);
        pay();
    }

private:
    /// What has been done stays done.
    Expr byNow(optim::Name name, const Expr& earlier, bool possible, Priority priority) {
        // Once what all scenarios share is settled, their branches are nearly independent.
        const bool isShared = t_ <= stage_.scope.firstRevealing.value_or(-1);
        const Var var = model_.binary(name, priority + (isShared ? int{revealingPriority} : 0));
        now_.decisions.push_back(var);
        model_.add(name, possible ? var >= earlier : equal(var, earlier));
        return var;
    }

    void keep(const Lock& lock, const Expr& made, const std::vector<int>& outlets) {
        if (!lock.isKept || lock.allowed.first != t_) return;
        const std::optional<int> pipe = field_.pipeTo(outlets, lock.at.value_or(-1));
        model_.add(stage_.name("kept", count(model_.rows)), (pipe ? now_.laid[*pipe] : made) >= 1);
    }

    void size(int n) {
        const Platform& platform = field_.platforms[n];
        const Var capacity = model_.continuous(stage_.name("capacity", n), {0, platform.maxCapacity});
        now_.decisions.push_back(capacity);
        now_.capacity[n] = capacity;
        model_.addWithin(stage_.name("sized_once", n), capacity - before_.capacity[n],
                         {platform.lock.capacity.value_or(0), platform.maxCapacity},
                         now_.ordered[n] - before_.ordered[n]);
    }

    void decidePlatform(int n) {
        const Platform& platform = field_.platforms[n];
        if (!platform.existingCapacity) {
            now_.ordered[n] =
                byNow(stage_.name("ordered", n), before_.ordered[n], platform.window.holds(t_), platformPriority);
            size(n);
            for (const int p : platform.outlets) {
                now_.laid[p] = platform.outlets.size() == 1
                                   ? now_.ordered[n]
                                   : byNow(stage_.name("laid", p), before_.laid[p], true, wellPriority);
                model_.add(stage_.name("host_first", p), now_.laid[p] <= now_.ordered[field_.pipes[p].to]);
            }
            if (!platform.isProduction)
                model_.add(stage_.name("one_host", n),
                           equal(optim::sum(platform.outlets, [&](int p) { return now_.laid[p]; }), now_.ordered[n]));
        }
        if (!platform.hasClosingCosts()) return;
        now_.closed[n] = byNow(stage_.name("closed", n), before_.closed[n], t_ >= platform.usableFrom, wellPriority);
        model_.add(stage_.name("stands_first", n),
                   now_.closed[n] <= stage_.by(t_ - std::max(1, platform.leadPeriods)).ordered[n]);
    }

    /// A well platform without closing costs has no variable for its closing, so what that implies is written out.
    void closeWithHost(int trunk) {
        const int n = field_.pipes[trunk].from;
        const Platform& platform = field_.platforms[n];
        const Expr hostIsGone = now_.closed[field_.pipes[trunk].to] + now_.laid[trunk] - 1;
        if (platform.hasClosingCosts())
            return model_.add(stage_.name("closed_with_host", trunk), now_.closed[n] >= hostIsGone);
        const Expr stands =
            t_ < platform.usableFrom ? Expr() : stage_.by(t_ - std::max(1, platform.leadPeriods)).ordered[n];
        model_.add(stage_.name("stands_before_host_goes", trunk), hostIsGone <= stands);
        for (const int p : platform.inlets)
            if (!field_.wells[field_.pipes[p].from].drilledFrom)
                model_.add(stage_.name("host_not_closed", trunk, p), now_.laid[p] - before_.laid[p] <= 1 - hostIsGone);
    }

    void decideWell(const Well& well) {
        if (well.drilledFrom) return;
        for (const int p : well.outlets) {
            const int n = field_.pipes[p].to;
            now_.laid[p] = byNow(stage_.name("drilled", p), before_.laid[p], well.window.holds(t_), wellPriority);
            model_.add(stage_.name("platform_first", p), now_.laid[p] <= usable(stage_, n));
            if (!now_.closed[n].isConstant() || now_.closed[n].constant > 0)
                model_.add(stage_.name("not_closed", p), now_.laid[p] - before_.laid[p] <= 1 - now_.closed[n]);
        }
        if (well.outlets.size() > 1)
            model_.add(stage_.name("drilled_once", well.outlets.front()), drilled(now_, well) <= 1);
    }

    void limitSlots(int n) {
        const Platform& platform = field_.platforms[n];
        if (platform.wellSlots < count(platform.inlets))
            model_.add(stage_.name("slots", n), optim::sum(platform.inlets, [&](int p) { return now_.laid[p]; }) <=
                                                    platform.wellSlots * usable(stage_, n));
    }

    void followReference() {
        const Plan& plan = *stage_.reference();
        for (const Order& order : plan.orders) {
            if (order.period != t_) continue;
            now_.ordered[order.platform] = 1;
            now_.capacity[order.platform] = order.capacity;
            if (t_ >= stage_.scope.freeFrom && stage_.scope.free == Scope::Free::CapacitiesAndRates)
                size(order.platform);
            if (const auto pipe = field_.pipeTo(field_.platforms[order.platform].outlets, order.host.value_or(-1)))
                now_.laid[*pipe] = 1;
        }
        for (const Abandonment& closing : plan.abandonments)
            if (closing.period == t_) {
                now_.closed[closing.platform] = 1;
                for (const int p : field_.platforms[closing.platform].inlets)
                    if (!field_.pipes[p].fromWell && now_.laid[p].constant > 0) now_.closed[field_.pipes[p].from] = 1;
            }
        std::vector<std::optional<int>> places;
        for (const Rig& rig : field_.rigs) places.push_back(rig.start);
        for (const RigStep& step : plan.steps) {
            const std::optional<int> from = std::exchange(places[step.rig], step.platform);
            if (step.period != t_) continue;
            if (from && *from != step.platform) capital_ += field_.rigs[step.rig].moveCost[t_];
            for (const int w : step.wells) now_.laid[field_.pipeTo(field_.wells[w].outlets, step.platform).value()] = 1;
        }
    }

    void reveal(int u) {
        const std::vector<int>& wells = field_.uncertainties[u].revealingWells;
        const Expr any = optim::sum(wells, [&](int w) { return drilled(now_, field_.wells[w]); });
        if (any.isConstant()) {
            now_.revealed[u] = std::min(any.constant, 1.0);
            return;
        }
        now_.revealed[u] =
            byNow(stage_.name("revealed", u), before_.revealed[u], t_ >= stage_.scope.firstRevealing.value_or(0),
                  stage_.scope.scenarios.size() > 1 ? revealingPriority : platformPriority);
        const std::set<int> platforms = waysToShore(field_, wells).wellPlatforms;
        for (const int w : wells)
            model_.add(stage_.name("reveals", u, w), drilled(now_, field_.wells[w]) <= now_.revealed[u]);
        model_.add(stage_.name("needs_a_well", u), now_.revealed[u] <= any);
        model_.add(stage_.name("needs_a_platform", u),
                   now_.revealed[u] <= optim::sum(platforms, [&](int n) { return usable(stage_, n); }));
    }

    void pay() {
        Expr other;
        for (const int p : indices(field_.pipes)) {
            const Pipe& pipe = field_.pipes[p];
            capital_.add(now_.laid[p] - before_.laid[p],
                         pipe.cost[t_] + (pipe.fromWell ? field_.wells[pipe.from].cost[t_] : 0));
        }
        for (const int n : indices(field_.platforms)) {
            const Platform& platform = field_.platforms[n];
            capital_.add(now_.ordered[n] - before_.ordered[n], platform.fixedCost[t_]);
            capital_.add(now_.capacity[n] - before_.capacity[n], platform.capacityCost[t_]);
            other.add(usable(stage_, n) - now_.closed[n], platform.operatingCost[t_]);
            other.add(now_.closed[n] - before_.closed[n], platform.abandonmentCost[t_]);
            if (t_ + 1 == field_.periods)
                other.add(now_.ordered[n] - now_.closed[n], platform.abandonmentCost[t_] * field_.discount(1));
        }
        capital_.simplify();
        if (std::isfinite(field_.budget[t_]) && !capital_.isConstant())
            model_.add(stage_.name("budget"), capital_ <= field_.budget[t_]);
        model_.objective.add(capital_ + other, -stage_.weight() * field_.discount(t_));
    }

    const Stage& stage_;
    const ScaledField& field_;
    optim::Model& model_;
    int t_;
    const Investments& before_;
    Investments& now_;
    Expr capital_;
};

}  // namespace

Expr usable(const Stage& stage, int platform) {
    if (stage.t < stage.field.platforms[platform].usableFrom) return 0;
    return stage.by(stage.t - stage.field.platforms[platform].leadPeriods).ordered[platform];
}

Investments existingInvestments(const ScaledField& field) {
    Investments existing;
    for (const Pipe& pipe : field.pipes)
        existing.laid.emplace_back(
            (pipe.fromWell ? field.wells[pipe.from].drilledFrom : field.platforms[pipe.from].tiedTo) == pipe.to ? 1
                                                                                                                : 0);
    for (const Platform& platform : field.platforms) {
        existing.ordered.emplace_back(platform.existingCapacity ? 1 : 0);
        existing.capacity.emplace_back(platform.existingCapacity.value_or(0));
    }
    existing.closed.resize(field.platforms.size());
    existing.revealed.resize(field.uncertainties.size());
    return existing;
}

void addInvestmentRows(const Stage& stage, Investments& now) {
    InvestmentRows(stage, now).add();
}

}  // namespace crudeline::field
