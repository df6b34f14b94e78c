#pragma once

#include "field/planning/investment_rows.h"

namespace crudeline::field {

/// Suggests an investment for the item with this id: the item itself if it is not built yet, or else its expansion, or
/// else the first investment that it can serve. `period` counts from 1. Throws InputError if there is none.
InvestmentRow suggestInvestment(const Case& field, const Plan& plan, const std::string& id, int period);

/// Replaces the row `before` with `after` in all scenarios that cannot yet be distinguished from this one. Their rates
/// are then refitted, unless the edit itself changes rates. Without `before` a row is added, and without `after` a row
/// is deleted. Throws InputError.
Policy withInvestment(const Json& caseFile, const Case& field, Policy policy, int scenario,
                      const std::optional<InvestmentRow>& before, std::optional<InvestmentRow> after);

}  // namespace crudeline::field
