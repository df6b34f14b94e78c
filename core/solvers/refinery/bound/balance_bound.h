#pragma once

#include <functional>

#include "schema/rule_keys.h"
#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// An upper bound on every schedule, in the user's money. Minus infinity proves that no schedule exists.
///
/// The bound comes from balances of volume, origin and time over a few periods. Within a period the order of transfers
/// is free, and a tank may send any part of what it holds.
double balanceBound(
    const ScaledPlant& plant, double seconds, const std::function<void(double)>& onBound = [](double) {});

bool suitsLineupBound(const ScaledPlant& plant);

/// Like `balanceBound`, but bounds each order of line-ups separately, which captures the mixing in the feed tanks. The
/// result is never below `incumbentValue`. It is infinite if the plant is unsuitable, or has too many orders for the
/// time.
double lineupBound(
    const ScaledPlant& plant, double seconds, double incumbentValue = -infinity,
    const std::function<void(double)>& onBound = [](double) {});

/// The rules under which these bounds are valid.
RuleKeys balanceKeys();

}  // namespace crudeline::refinery
