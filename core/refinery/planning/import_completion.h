#pragma once

#include "schema/case_values.h"

namespace crudeline::refinery {

/// Moves a ship's free time with its arrival, and joins a new ship to the tanks that its berth reaches. An import
/// only adds items at the ends of lists, and `after` may be unfinished.
void completeImport(const Json& before, Json& after, const StatedValues& stated, Notes& notes);

}  // namespace crudeline::refinery
