#pragma once

#include "field/cash_flow.h"
#include "field/simulation/scaled_field.h"
#include "solvers/field/annealing/scenario_state.h"

namespace crudeline::field {

/// Gives each platform and expansion the peak of all scenarios that ordered it together. One that none of them uses is
/// not built.
class PlatformSizing {
public:
    explicit PlatformSizing(const ScaledField& field);

    /// `scenarioStates` are by scenario.
    void size(const std::vector<ScenarioState>& scenarioStates, bool adaptive);

    /// Discounted: what the platforms cost to build, run and abandon.
    double costIn(const ScenarioState& scenarioState) const;
    /// The same by period, before discounting.
    void addCosts(const ScenarioState& scenarioState, CashFlows& cash) const;
    void addOrders(const ScenarioState& scenarioState, Plan& plan) const;

private:
    void sizePlatform(int platform, const ScenarioState& scenarioState);
    void sizeExpansion(int platform, const ScenarioState& scenarioState);
    /// Calls `pay(line, period, amount)`.
    template <class Pay>
    void forEachPayment(int platform, const ScenarioState& scenarioState, const Pay& pay) const;

    /// `order` is a platform, or their count more for its expansion.
    int groupOf(int order, const ScenarioState& scenarioState) const {
        return adaptive_ ? scenarioState.orderGroup[order] : 0;
    }
    /// Below 0 where it is not built.
    double sizeOf(int order, const ScenarioState& scenarioState) const;
    bool stands(int platform, const ScenarioState& scenarioState) const;

    const ScaledField& field_;
    int platforms_;
    bool adaptive_ = true;
    Series discounts_;
    std::vector<bool> hasClosingCosts_;
    std::vector<Series> sizes_;  ///< By order, then by group.
};

}  // namespace crudeline::field
