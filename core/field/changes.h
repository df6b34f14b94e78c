#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// Returns the investments that the policy makes in every scenario, in order of period.
std::vector<FirmInvestment> firmInvestments(const Case& field, const Policy& policy);

/// Returns the investment as an entry of a case's `issued`.
Json toJson(const FirmInvestment& investment);

/// A firm investment that differs from the issued plan. An added investment has no `issued`, and a dropped one has no
/// `now`.
struct PlanChange {
    std::optional<FirmInvestment> issued;
    std::optional<FirmInvestment> now;
    double price = 0;  ///< The penalty that a solve charges for the change. Nobody pays it.

    const FirmInvestment& either() const { return now ? *now : *issued; }
    int period() const { return std::min(either().period, issued ? issued->period : unlimited); }
};

/// Returns the policy's changes from the issued plan, in order of period.
std::vector<PlanChange> changesFromIssued(const Case& field, const Policy& policy);

}  // namespace crudeline::field
