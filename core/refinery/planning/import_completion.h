#pragma once

#include "schema/case_values.h"

namespace crudeline::refinery {

/// Completes an import: moves a ship's free time with its arrival, and connects a new ship to the tanks that its berth
/// reaches. An import only appends items to lists, and `after` may be incomplete.
void completeImport(const Json& before, Json& after, const StatedValues& stated, Notes& notes);

}  // namespace crudeline::refinery
