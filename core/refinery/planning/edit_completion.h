#pragma once

#include "common/problems.h"
#include "schema/case_values.h"

namespace crudeline::refinery {

/// Keeps the views of each crude's density in step, gives a ship that is new at a berth the terms of the others there,
/// and removes a new case's placeholder crude once real assays arrive. Both cases need only be well formed.
void completeEdit(const Json& before, Json& after, const StatedValues& stated, Notes& notes);

}  // namespace crudeline::refinery
