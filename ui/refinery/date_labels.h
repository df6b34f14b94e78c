#pragma once

#include "charts/time_plot.h"
#include "refinery/case.h"

namespace crudeline::ui {

/// The dates along a chart's time axis. None where the case has no calendar.
DateLabels datesOn(const refinery::Case& plant);

}  // namespace crudeline::ui
