#pragma once

#include <functional>

#include "schema/rule_keys.h"
#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// A bound, in the user's money, that holds for every schedule: minus infinity proves that there is none.
///
/// It comes from balances of volume, origin and time over a few periods. Within a period the order of transfers is
/// free, and a tank may send any part of what it holds.
double balanceBound(
    const ScaledPlant& plant, double seconds, const std::function<void(double)>& onBound = [](double) {});

bool suitsLineupBound(const ScaledPlant& plant);

/// Likewise, by bounding each order of line-ups by itself. It sees how the tanks that feed a CDU mix, and is never
/// below `incumbentValue`. Infinite where the plant does not suit, and where the orders are too many for the time.
double lineupBound(
    const ScaledPlant& plant, double seconds, double incumbentValue = -infinity,
    const std::function<void(double)>& onBound = [](double) {});

/// The rules under which they hold.
RuleKeys balanceKeys();

}  // namespace crudeline::refinery
