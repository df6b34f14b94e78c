#pragma once

#include "common/table.h"
#include "field/replay/replay.h"

namespace crudeline::field {

/// The whole field's expected volumes and cash by year, in calendar years if the case has a start date. A period that
/// spans several years is spread evenly over them. If the unit of time is unknown, each period stands for a year.
Table yearlyTotals(const Case& field, const Replay& replay);

}  // namespace crudeline::field
