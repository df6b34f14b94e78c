#pragma once

#include "charts/profile_chart.h"
#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline::ui {

/// The plots that go with a list of records: a reservoir's curve, or the chances of outcomes. Other lists have none.
/// Their number depends only on the attribute and on the number of records.
std::vector<Profile> recordPlots(const Attribute& attribute, const Json& records);

/// A value for each position from 1 on, as level steps.
Profile stepPlot(const QString& title, const QString& axisLabel, const std::vector<double>& values);

}  // namespace crudeline::ui
