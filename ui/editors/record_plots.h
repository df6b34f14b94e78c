#pragma once

#include "charts/profile_chart.h"
#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline::ui {

/// The plots that go with a list of records or a group: a reservoir's curve, a type curve, or the chances of outcomes.
/// Others have none.
std::vector<Profile> recordPlots(const Attribute& attribute, const Json& value, const Json& caseFile);

/// A value for each position from 1 on, as level steps.
Profile stepPlot(const QString& title, const QString& axisLabel, const std::vector<double>& values);

}  // namespace crudeline::ui
