#pragma once

#include "field/planning/investment_rows.h"

namespace crudeline::field {

/// Takes the item itself where it is not built yet, or its expansion, and else the first one that it can serve.
/// `period` counts from 1. Throws InputError where there is none.
InvestmentRow likelyInvestment(const Case& field, const Plan& plan, const std::string& id, int period);

/// The change is made in all scenarios that cannot yet be told from this one, and unless it is a change of rates, their
/// rates are fitted to it. Without `before` it adds a row, and without `after` it deletes one. Throws InputError.
Policy withInvestment(const Json& caseFile, const Case& field, Policy policy, int scenario,
                      const std::optional<InvestmentRow>& before, std::optional<InvestmentRow> after);

}  // namespace crudeline::field
