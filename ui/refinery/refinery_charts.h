#pragma once

#include "charts/gantt_chart.h"
#include "charts/profile_chart.h"
#include "refinery/replay/replay.h"

/// What the charts of a schedule show.
namespace crudeline::ui {

Gantt scheduleGantt(const refinery::Case& plant, const refinery::Replay& replay);

/// Each tank's level against its limits, stacked by crude.
std::vector<Profile> inventoryProfiles(const refinery::Case& plant, const refinery::Replay& replay);

/// Each CDU's feed rate, and each quality that has a limit against it.
std::vector<Profile> qualityProfiles(const refinery::Case& plant, const refinery::Replay& replay);

}  // namespace crudeline::ui
