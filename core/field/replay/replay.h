#pragma once

#include "common/verdict.h"
#include "field/cash_flow.h"
#include "field/changes.h"

namespace crudeline::field {

struct Investment {
    enum class Kind { Platform, Expansion, Move, Well, Abandonment, Appraisal };
    Kind kind;
    int period;
    int platform;  ///< -1 for an appraisal.
    double cost;
    int rig = -1;
    int well = -1;
    Range time = {0, 0};  ///< Lead time, or the rig's time, from the start of the plan.
    int appraisal = -1;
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
    CashFlows cash;
    double lateCapital = 0;  ///< The part of the last period's capital that falls due after it, outside any budget.
    FiscalAccounts accounts;
    std::vector<Flow> volumes;   ///< By period, of the whole field.
    std::vector<int> appraised;  ///< By appraisal: its period, or `unlimited`.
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

    /// By period.
    Series oil() const;
    double totalOil() const;
    Flow volumeOf(int well, int period) const;
    /// With its expansion, where that is usable.
    double capacityOf(int platform, int period) const;
    /// The platforms that a well's flow passes, as far as its pipes go.
    std::vector<int> wayOf(const Case& field, int well) const;
};

/// A policy played against the rules. Of the solvers' code it shares only the case as read, its scenarios, and the
/// working of cash, which the model states again in rows.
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
void playAppraisals(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
void playPlatforms(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
void playDrilling(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
void playProduction(const Case& realisation, const Plan& plan, ScenarioReplay& replay);
/// Once every scenario is played.
void checkNonanticipativity(const Case& field, const Policy& policy, Replay& replay);

}  // namespace crudeline::field
