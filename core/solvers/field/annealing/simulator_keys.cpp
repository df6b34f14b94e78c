#include "solvers/field/annealing/policy_simulator.h"

namespace crudeline::field {

RuleKeys simulatorKeys() {
    return ruleKeys(R"(
        : periods period_length oil_price gas_price royalty operating_cost discount_rate budget non_increasing_rates
            frozen_periods;
        reservoirs: size initial_deliverability already_produced;
        reservoirs.curve: produced pressure gor;
        wells: reservoir cost drilling_time max_rate productivity_index max_drawdown max_gor life_periods drilled_from
            size initial_deliverability already_produced earliest_period latest_period;
        well_platforms: max_capacity fixed_cost capacity_cost lead_periods max_gas_rate fixed_operating_cost
            abandonment_cost existing_capacity usable_from earliest_period latest_period slots tied_to;
        production_platforms: max_capacity fixed_cost capacity_cost lead_periods max_gas_rate fixed_operating_cost
            abandonment_cost existing_capacity usable_from earliest_period latest_period separator_pressure;
        pipes: from to cost oil_drop gas_drop;
        rigs: move_cost move_time start earliest_period latest_period;
        uncertainties: known_in_period known_by_drilling outcomes.probability;
        uncertainties.outcomes.changes: set of value factor from_period;
        locks: action item period at capacity)");
}

}  // namespace crudeline::field
