#pragma once

#include <deque>
#include <span>

#include "field/simulation/production.h"
#include "field/simulation/worst_case_realisations.h"
#include "schema/rule_keys.h"
#include "solvers/field/annealing/drilling_simulator.h"
#include "solvers/field/annealing/platform_sizing.h"

namespace crudeline::field {

/// The rules that the simulator follows.
RuleKeys simulatorKeys();

/// Carries out designs period by period, so that no rule is ever broken: a wish that cannot be met waits, and scenarios
/// that nothing has told apart follow the design of one of them.
class PolicySimulator {
public:
    explicit PolicySimulator(const ScaledField& field);

    /// Plays these scenarios, which must be all that share some history. `designs` and `scenarioStates` are by
    /// scenario.
    void play(std::span<int> scenarios, const std::vector<Design>& designs, std::vector<ScenarioState>& scenarioStates,
              bool record = false);

    /// The expected NPV, with the platforms at the sizes that their flows need.
    double expectedValue(const std::vector<ScenarioState>& scenarioStates, bool adaptive);

    Policy toPolicy(const std::vector<Design>& designs, bool adaptive);

private:
    enum class Phase { Learning, Producing };

    void advance(std::span<int> scenarios, int period, Phase phase, int depth);
    /// Returns whether it split the scenarios on an outcome that has become known, and played each part to the end.
    bool splitOnNews(std::span<int> scenarios, int period, Phase phase, int depth);
    /// Returns what it spends.
    double appraise(ScenarioState& scenarioState, const Design& design, int period, double budget) const;
    /// Discounted: its share of the profit oil, and the taxes.
    double stateTakeIn(int scenario, const ScenarioState& scenarioState);
    void produce(ScenarioState& scenarioState, std::span<int> scenarios, int period);

    const ScaledField& field_;
    ScenarioState start_;
    Series discounts_;
    std::vector<std::vector<int>> outcomes_;  ///< By scenario, then by uncertainty.
    WorstCaseRealisations worstCases_;
    std::vector<int> kept_;  ///< Positions among a design's wishes.

    ProductionSimulator production_;
    DrillingSimulator drilling_;
    PlatformSizing sizing_;
    CashFlows cash_;
    Series oil_;
    FiscalAccounts accounts_;
    std::deque<ScenarioState> stack_;
    const std::vector<Design>* designs_ = nullptr;
    std::vector<ScenarioState>* scenarioStates_ = nullptr;
};

}  // namespace crudeline::field
