#pragma once

#include "charts/profile_chart.h"
#include "refinery/replay/replay.h"

namespace crudeline::ui {

/// Each tank's level against its limits, stacked by crude.
std::vector<Profile> inventoryProfiles(const refinery::Case& plant, const refinery::Replay& replay);

/// Plots each CDU's feed rate, and each limited quality against its limits.
std::vector<Profile> qualityProfiles(const refinery::Case& plant, const refinery::Replay& replay);

}  // namespace crudeline::ui
