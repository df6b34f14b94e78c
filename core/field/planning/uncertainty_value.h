#pragma once

#include "common/table.h"
#include "kind/findings.h"

namespace crudeline::field {

/// The expected NPV of each way to plan under uncertainty. Each range goes from an evaluated plan's value to a proven
/// bound.
struct PolicyValues {
    Range averagePlan;  ///< The investments that are best for average values, with the best rates in each scenario.
    Range fixed;
    Range adaptive;
    Range perfectInformation;
    bool averagePlanIsBest = false;  ///< Whether those investments were proven best for the average values.
};

/// Returns these values as estimates, with the VSS and EVPI of the requested kind of policy. A range whose relative
/// width is within `gap` counts as exact.
std::vector<Estimate> estimatesOf(PolicyValues values, bool adaptive, double gap);

std::vector<std::string> explainEstimates(const std::vector<Estimate>& estimates, const std::string& moneyUnit);
Table estimateTable(const std::vector<Estimate>& estimates, const std::string& moneyUnit);

}  // namespace crudeline::field
