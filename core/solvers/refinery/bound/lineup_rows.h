#pragma once

#include "solvers/refinery/bound/balance_model.h"
#include "solvers/refinery/bound/lineups.h"

namespace crudeline::refinery {

/// Restricts the balance model to the schedules with one order of line-ups. Each line-up lasts for a *stretch* of free
/// length. A tank that is lined up receives nothing, so its run feeds the same fraction of each origin that it holds,
/// which is bilinear. The rows are not valid with a running gauge or a filled line.
class LineupRows {
public:
    explicit LineupRows(BalanceModel& balances);

    /// Call each of these two after the other families have added their rows.
    void addPeriod(const std::vector<PlantLineup>& lineups);
    void addTotals(const LineupOrder& order);

private:
    /// Consecutive stretches in which a tank is lined up.
    struct TankRun {
        Mix atStart;
        Mix sent;
    };

    void addStretch(const PlantLineup& lineup, optim::Var length);
    void addFlow(int p, const PlantLineup& lineup, optim::Var length);
    void addFeed(int u, const std::vector<int>& tanks, optim::Var length);
    void addBalance(int t, optim::Var length);
    void endRun(int t);

    BalanceModel& whole_;
    std::vector<PipeUse> uses_;    ///< By pipe, in the stretch.
    std::vector<Mix> held_;        ///< The contents by tank, at the end of the last stretch added for it.
    std::map<int, TankRun> runs_;  ///< By tank that is lined up.
};

}  // namespace crudeline::refinery
