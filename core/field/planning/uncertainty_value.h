#pragma once

#include "common/table.h"
#include "kind/findings.h"

namespace crudeline::field {

/// What each way of facing uncertainty earns. Each range runs from a replayed value to a proven bound.
struct PolicyValues {
    Range averagePlan;  ///< The investments that are best for average values, with the best rates in each scenario.
    Range fixed;
    Range adaptive;
    Range perfectInformation;
    bool averagePlanIsBest = false;  ///< Whether those investments were proven best for the average values.
};

/// Those, with VSS and EVPI for the policy that was asked for. A range within `gap` is exact.
std::vector<Estimate> estimatesOf(PolicyValues values, bool adaptive, double gap);

std::vector<std::string> explainEstimates(const std::vector<Estimate>& estimates, const std::string& moneyUnit);
Table estimateTable(const std::vector<Estimate>& estimates, const std::string& moneyUnit);

}  // namespace crudeline::field
