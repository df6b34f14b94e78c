#pragma once

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// By CDU: the tanks that feed it, in rising order.
using PlantLineup = std::vector<std::vector<int>>;

/// By period: the line-ups that follow one another in it. Each period begins with the last one of the period before.
using LineupOrder = std::vector<std::vector<PlantLineup>>;

/// Whether the plant allows at most a dozen changeovers and has no CDU outage, after which a line-up could change for
/// free.
bool hasFewLineups(const ScaledPlant& plant);

/// Every order of line-ups within the plant's limit on changeovers. Empty if there are more than `most` orders, or if
/// listing them takes too long.
std::vector<LineupOrder> allLineupOrders(const ScaledPlant& plant, int periods, int most);

}  // namespace crudeline::refinery
