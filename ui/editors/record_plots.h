#pragma once

#include "charts/profile_chart.h"
#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline::ui {

/// Returns the plots for a list of records or a group: a reservoir's curve, a type curve, or the probabilities of
/// outcomes. Other attributes have no plots.
std::vector<Profile> recordPlots(const Attribute& attribute, const Json& value, const Json& caseFile);

/// Returns a step plot of the values, at positions counted from 1.
Profile stepPlot(const QString& title, const QString& axisLabel, const std::vector<double>& values);

}  // namespace crudeline::ui
