#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

/// At the horizon, a CDU's tanks together hold enough for its cover at its lowest rate.
void addCover(BalanceModel& x) {
    const ScaledPlant& plant = x.plant;
    std::map<int, optim::Expr> reserves;  // By tank.
    for (const int u : indices(plant.cdus)) {
        const Cdu& cdu = plant.cdus[u];
        if (cdu.cover == 0 || plant.feedSpans[u].empty() || plant.feedSpans[u].back().time.high < plant.horizon)
            continue;
        double slowest = infinity;
        optim::Expr reserve;
        for (const int p : cdu.inlets) {
            const optim::Var part = x.model.continuous({"reserve", p});
            reserve += part;
            reserves[plant.pipes[p].from] += part;
            slowest = std::min(slowest, plant.pipes[p].rate.low);
        }
        x.model.add({"cover", u}, reserve >= cdu.cover * std::max(slowest, plant.feedSpans[u].back().rate.low));
    }
    for (const auto& [t, reserve] : reserves)
        x.model.add({"keeps_reserve", t}, totalOf(x.held[t]) >= plant.tanks[t].lowestLevel() + reserve);
}

}  // namespace

/// The lengths of runs and the steps between them are left out.
const BoundFamily runBound{"cdus: min_run max_rate_step max_quality_step cover last_rate last_qualities last_run_age",
                           nullptr, addCover};

}  // namespace crudeline::refinery
