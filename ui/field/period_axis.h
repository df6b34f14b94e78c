#pragma once

#include "charts/time_plot.h"
#include "field/case.h"

namespace crudeline::ui {

/// Period t is drawn from t − ½ to t + ½, so that its number stands under its middle.
inline constexpr double firstEdge = 0.5;

Range periodsSpan(const field::Case& realisation);

/// The day on which each period starts, to the precision that its length needs.
DateLabels datesOn(const field::Case& realisation);

}  // namespace crudeline::ui
