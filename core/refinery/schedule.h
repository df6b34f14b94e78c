#pragma once

#include "common/plan_reading.h"
#include "refinery/case.h"

namespace crudeline::refinery {

/// Reads the `transfers` of a result. Throws InputError.
Schedule readSchedule(const Json& result);

Transfer readTransfer(const PlanEntry& entry);

Json toJson(const Transfer& transfer);
/// Returns an object with the key `transfers`.
Json toJson(const Schedule& schedule);

}  // namespace crudeline::refinery
