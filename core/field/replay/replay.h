#pragma once

#include "common/verdict.h"
#include "field/changes.h"

namespace crudeline::field {

/// One period's money, before discounting. Costs are positive.
struct CashFlow {
    double oilRevenue = 0;
    double gasRevenue = 0;
    double royalty = 0;
    double operatingCost = 0;
    double capital = 0;
    double abandonment = 0;

    double net() const { return oilRevenue + gasRevenue - royalty - operatingCost - capital - abandonment; }
    /// What it is worth at the start of the plan, as the cash of this period.
    CashFlow discounted(const Case& field, int period) const;
};

struct Investment {
    enum class Kind { Platform, Expansion, Move, Well, Abandonment };
    Kind kind;
    int period;
    int platform;
    double cost;
    int rig = -1;
    int well = -1;
    Range time = {0, 0};  ///< Lead time, or the rig's time, from the start of the plan.
};

/// Where and from when a well or a platform is in service.
struct Service {
    int from = unlimited;
    int until = unlimited;  ///< The first period after its life.
    int outlet = -1;        ///< The pipe that was chosen.
    double capacity = 0;

    bool runsIn(int period) const { return from <= period && period < until; }
};

/// One scenario's plan, played period by period.
struct ScenarioReplay {
    double probability = 1;
    double npv = 0;
    std::vector<CashFlow> cash;  ///< By period, and one more for what is paid when the last period ends.
    std::vector<Investment> investments;
    std::vector<Service> wells;
    std::vector<Service> platforms;
    std::vector<Service> expansions;  ///< By platform.
    /// By well, in periods: when it opens, or with timing at the periods' starts, the start of its drilling's period.
    std::vector<double> openings;
    std::vector<std::vector<Flow>> wellFlow;      ///< By period, then by well: its rates while it flows.
    std::vector<Series> flowingTime;              ///< Likewise: the time for which it is open, times the uptime.
    std::vector<std::vector<Flow>> platformFlow;  ///< By period, then by platform.
    std::vector<Series> produced;                 ///< By the start of each period and the end; then by reservoir.
    std::vector<BrokenRule> broken;

    Flow volumeOf(int well, int period) const;
    /// With its expansion, where that is usable.
    double capacityOf(int platform, int period) const;
    /// The platforms that a well's flow passes, as far as its pipes go.
    std::vector<int> wayOf(const Case& field, int well) const;
};

/// A policy played against the rules. Of the solvers' code it shares only the case as read, and its scenarios.
struct Replay {
    Verdict verdict;
    std::vector<ScenarioReplay> scenarios;
    std::vector<PlanChange> changes = {};

    std::vector<double> npvs() const;
};

/// `realisation` is a case without uncertainties.
ScenarioReplay replayScenario(const Case& realisation, const Plan& plan);
Replay replay(const Case& field, const Policy& policy);

/// The families of rules, in the order in which they fill in the replay.
void playPlatforms(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
void playDrilling(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
void playProduction(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
/// Once every scenario is played.
void checkForesight(const Case& field, const Policy& policy, Replay& replay);

}  // namespace crudeline::field
