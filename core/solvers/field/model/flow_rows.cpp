#include <set>

#include "solvers/field/model/stage_rows.h"

namespace crudeline::field {
namespace {

using optim::Expr;
using optim::Var;

bool isZero(const Expr& expr) {
    return expr.isConstant() && expr.constant < 0.5;
}

class FlowRows {
public:
    explicit FlowRows(const Stage& stage)
        : stage_(stage),
          field_(stage.field),
          model_(stage.model),
          t_(stage.t),
          before_(*stage.past.flows.back()),
          now_(before_),
          built_(stage.by(stage.t)),
          oil_(field_.pipes.size()),
          top_(field_.pipes.size()),
          gas_(field_.reservoirs.size()) {}

    Flows add() {
        if (t_ < stage_.scope.freeFrom) {
            followReference();
        } else {
            for (const int w : indices(field_.wells)) addWell(w);
            for (const int n : indices(field_.platforms)) addPlatform(n);
            for (const int r : indices(field_.reservoirs)) addReservoir(r);
            if (field_.hasCurves) gas_ = addGasAndPressureRows(stage_, oil_);
        }
        now_.gas = optim::sum(gas_);
        for (const int r : indices(gas_)) now_.gasProduced[r] += gas_[r];
        const Expr oil = optim::sum(now_.rate);
        double margin = 0;
        for (const int i : indices(stage_.scenarios))
            margin += stage_.weights[i] * oilMargin(field_.realisations[stage_.scenarios[i]], t_);
        model_.objective.add(oil, margin * field_.discount(t_));
        model_.objective.add(now_.gas, stage_.weight() * gasMargin(field_, t_) * field_.discount(t_));
        return std::move(now_);
    }

private:
    void followReference() {
        for (const int w : indices(field_.wells)) {
            const int r = field_.wells[w].reservoir;
            const double rate = stage_.reference()->rates[w][t_];
            now_.rate[w] = rate;
            now_.wellProduced[w] += rate;
            now_.produced[r] += rate;
            if (!field_.reservoirs[r].curve.empty())
                gas_[r] += rate * field_.reservoirs[r].stateAt(before_.produced[r].constant).gor;
        }
    }

    /// Whether a well platform has any host that can take its oil.
    Expr hasHost(int n) const {
        return optim::sum(field_.platforms[n].outlets,
                          [&](int p) { return isZero(built_.laid[p]) ? Expr() : usable(stage_, field_.pipes[p].to); });
    }

    Range allowedRate(int w, double top) const {
        const double radius = stage_.scope.tangentRadius;
        if (!std::isfinite(radius) || field_.reservoirs[field_.wells[w].reservoir].curve.empty()) return {0, top};
        const double rate = std::min(top, stage_.reference()->rates[w][t_]);
        return rate > 0 ? Range{std::max(0.0, rate - radius * top), std::min(top, rate + radius * top)} : Range{0, 0};
    }

    void addWell(int w) {
        const Well& well = field_.wells[w];
        double top = 0;
        now_.rate[w] = 0;
        for (const int p : well.outlets) {
            const int n = field_.pipes[p].to;
            const bool worn = t_ >= well.life;
            const Expr alive = worn ? built_.laid[p] - stage_.by(t_ - well.life).laid[p] : built_.laid[p];
            if (isZero(alive) || isZero(hasHost(n)) || isZero(usable(stage_, n))) continue;
            top_[p] = infinity;
            for (const int s : stage_.scenarios)
                top_[p] = std::min(top_[p], topRate(field_.realisations[s], field_.pipes[p]));
            top = std::max(top, top_[p]);
            now_.rate[w] += oil_[p] = model_.continuous(stage_.name("oil", p), allowedRate(w, top_[p]));
            if (!alive.isConstant()) model_.add(stage_.name("flows_if_drilled", p), oil_[p] <= top_[p] * alive);
        }
        if (now_.rate[w].isConstant()) return;
        if (field_.nonIncreasingRates && t_ > 0)
            model_.add(
                stage_.name("never_rises", w),
                now_.rate[w] <= before_.rate[w] + top * (drilled(built_, well) - drilled(stage_.by(t_ - 1), well)));
        now_.wellProduced[w] += now_.rate[w];
        addDecline(w, true, now_.rate[w], before_.wellProduced[w], drilled(built_, well));
    }

    /// The decline, scaled by whether it is open at all: a fraction of a well must not drain a whole reservoir.
    void addDecline(int item, bool isWell, const Expr& rate, const Expr& producedBefore, const Expr& opened) {
        std::set<std::pair<double, double>> written;
        for (const int s : stage_.scenarios) {
            const Case& realisation = field_.realisations[s];
            const Reserves& reserves =
                isWell ? realisation.wells[item].reserves : realisation.reservoirs[item].reserves;
            if (!written.emplace(reserves.size, reserves.deliverability).second) continue;
            const Expr since = producedBefore - reserves.alreadyProduced;
            const double left = std::max(
                0.0, (isWell ? reserves.size : realisation.reservoirs[item].recoverable()) - reserves.alreadyProduced);
            if (std::isfinite(left))
                model_.add(stage_.name(isWell ? "well_size" : "reservoir_size", item), since + rate <= left * opened);
            if (std::isfinite(reserves.deliverability) && left > 0)
                model_.add(stage_.name(isWell ? "well_decline" : "reservoir_decline", item),
                           rate + reserves.deliverability / reserves.size * since <=
                               reserves.deliverabilityAt(reserves.alreadyProduced) * opened);
        }
    }

    /// Well platforms come first, so that their trunk lines are there when their hosts are reached.
    void addPlatform(int n) {
        const Platform& platform = field_.platforms[n];
        const Expr inflow = optim::sum(platform.inlets, [&](int p) { return oil_[p]; });
        if (inflow.isConstant()) return;
        double top = 0;
        for (const int p : platform.inlets) top += top_[p];
        top = std::min(top, platform.maxCapacity);
        model_.add(stage_.name("within_capacity", n), inflow <= stage_.by(t_ - platform.leadPeriods).capacity[n]);
        if (!isZero(built_.closed[n]))
            model_.add(stage_.name("stops_when_closed", n), inflow <= top * (usable(stage_, n) - built_.closed[n]));
        if (platform.isProduction) return;
        for (const int p : platform.outlets) {
            if (isZero(built_.laid[p]) || isZero(usable(stage_, field_.pipes[p].to))) continue;
            top_[p] = top;
            oil_[p] = model_.continuous(stage_.name("oil", p), {0, top});
            if (!built_.laid[p].isConstant())
                model_.add(stage_.name("flows_if_laid", p),
                           oil_[p] <= top * stage_.by(t_ - platform.leadPeriods).laid[p]);
        }
        model_.add(stage_.name("oil_balance", n),
                   equal(inflow, optim::sum(platform.outlets, [&](int p) { return oil_[p]; })));
    }

    void addReservoir(int r) {
        const Reservoir& reservoir = field_.reservoirs[r];
        const Expr rate = optim::sum(reservoir.wells, [&](int w) { return now_.rate[w]; });
        if (rate.isConstant()) return;
        Expr opened = 1;
        if (stage_.scope.free == Scope::Free::Everything) {
            opened = model_.continuous(stage_.name("opened", r), {0, 1});
            const WaysToShore ways = waysToShore(field_, reservoir.wells);
            model_.add(stage_.name("opened_by_a_well", r),
                       opened <= optim::sum(reservoir.wells, [&](int w) { return drilled(built_, field_.wells[w]); }));
            for (const auto& needed : {ways.wellPlatforms, ways.hosts})
                model_.add(stage_.name("opened_by_a_platform", r),
                           opened <= optim::sum(needed, [&](int n) { return usable(stage_, n); }));
        }
        addDecline(r, false, rate, before_.produced[r], opened);
        double most = 0;
        for (const int s : stage_.scenarios) most = std::max(most, field_.realisations[s].reservoirs[r].recoverable());
        const Var produced =
            model_.continuous(stage_.name("produced", r),
                              {reservoir.reserves.alreadyProduced, std::max(most, reservoir.reserves.alreadyProduced)});
        model_.add(stage_.name("depletion", r), equal(produced, before_.produced[r] + rate));
        now_.produced[r] = produced;
    }

    const Stage& stage_;
    const ScaledField& field_;
    optim::Model& model_;
    int t_;
    const Flows& before_;
    Flows now_;
    const Investments& built_;
    std::vector<Expr> oil_;    ///< By pipe.
    std::vector<double> top_;  ///< By pipe.
    std::vector<Expr> gas_;    ///< By reservoir.
};

}  // namespace

Flows existingProduction(const ScaledField& field) {
    Flows before;
    before.rate.resize(field.wells.size());
    for (const Well& well : field.wells) before.wellProduced.emplace_back(well.reserves.alreadyProduced);
    for (const Reservoir& reservoir : field.reservoirs)
        before.produced.emplace_back(reservoir.reserves.alreadyProduced);
    before.gasProduced.resize(field.reservoirs.size());
    return before;
}

Flows addFlowRows(const Stage& stage) {
    return FlowRows(stage).add();
}

}  // namespace crudeline::field
