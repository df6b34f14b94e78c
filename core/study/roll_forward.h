#pragma once

#include "study/solution.h"

namespace crudeline {

/// A new case that starts from the replayed state at this time, or at the start of this period, counted from 1.
/// Its `result` is the rest of the plan. A field takes the outcomes that the scenario has revealed by then.
/// Throws InputError for a time outside the plan.
Json rolledForward(const Solution& solution, int scenario, double time);

}  // namespace crudeline
