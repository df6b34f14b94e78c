#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// In order of their periods.
std::vector<FirmInvestment> firmInvestments(const Case& field, const Policy& policy);

/// As an entry of a case's `issued`.
Json toJson(const FirmInvestment& investment);

/// A firm investment that differs from the issued plan. An added one has no `issued`, and a dropped one no `now`.
struct PlanChange {
    std::optional<FirmInvestment> issued;
    std::optional<FirmInvestment> now;
    double price = 0;  ///< What a solve counts against it. Nobody pays it.

    const FirmInvestment& either() const { return now ? *now : *issued; }
    int period() const { return std::min(either().period, issued ? issued->period : unlimited); }
};

/// In order of their periods.
std::vector<PlanChange> changesFromIssued(const Case& field, const Policy& policy);

}  // namespace crudeline::field
