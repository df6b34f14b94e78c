#pragma once

#include "field/plan.h"

/// The field's side of plan_editing.h.
namespace crudeline::field {

/// Platforms, then wells, each in the order of the case.
Json investmentRows(const Case& field, const Plan& plan);

/// Takes the item itself where it is not built yet, and else the first one that it can serve. `period` counts from 1.
Json newInvestment(const Case& field, const Plan& plan, const std::string& id, int period);

/// Either row may be null. Throws InputError.
Policy withInvestment(const Case& field, Policy policy, int scenario, const Json& before, const Json& after);

}  // namespace crudeline::field
