#pragma once

#include "common/json.h"
#include "common/numbers.h"
#include "common/table.h"

namespace crudeline::field {

/// What each way of facing uncertainty earns. Each range runs from a replayed value to a proven bound.
struct Worth {
    Range averagePlan;  ///< The investments that are best for average values, with the best rates in each scenario.
    Range fixed;
    Range adaptive;
    Range perfectInformation;
    bool averagePlanIsBest = false;  ///< Whether those investments were proven best for the average values.
};

/// The `uncertainty_worth` of a result, with VSS and EVPI for the policy that was asked for. A range within `gap` is
/// exact.
Json toJson(Worth worth, bool adaptive, double gap);

/// An `uncertainty_worth` in sentences, or as a table.
std::vector<std::string> explainWorth(const Json& worth, const std::string& moneyUnit);
Table worthTable(const Json& worth, const std::string& moneyUnit);

}  // namespace crudeline::field
