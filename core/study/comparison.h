#pragma once

#include "study/solution.h"

namespace crudeline {

/// What changed from one run to another: in the money, in the input, and in the plan.
Tables compareRuns(const NamedRun& first, const NamedRun& second);

}  // namespace crudeline
