#pragma once

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// By CDU: the tanks that feed it, in rising order.
using Lineup = std::vector<std::vector<int>>;

/// By period: the line-ups that follow one another in it. Each period begins with the last one of the period before.
using LineupOrder = std::vector<std::vector<Lineup>>;

/// Every order within the plant's most changeovers. Empty where there are more than `most`, or where a CDU has an
/// outage.
std::vector<LineupOrder> allLineupOrders(const ScaledPlant& plant, int periods, int most);

}  // namespace crudeline::refinery
