#pragma once

#include "charts/gantt_chart.h"
#include "refinery/replay/replay.h"

namespace crudeline::ui {

/// A lane for each vessel, tank, CDU and line.
Gantt scheduleGantt(const refinery::Case& plant, const refinery::Replay& replay);

}  // namespace crudeline::ui
