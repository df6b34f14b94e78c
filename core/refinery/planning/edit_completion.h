#pragma once

#include "common/problems.h"
#include "schema/case_values.h"

namespace crudeline::refinery {

/// Completes an edit in three ways. It keeps the stated forms of each crude's density consistent. It gives a ship that
/// is new at a berth the charter terms of the other ships there. It removes a new case's placeholder crude once real
/// assays arrive. Both cases need only be well formed.
void completeEdit(const Json& before, Json& after, const StatedValues& stated, Notes& notes);

}  // namespace crudeline::refinery
