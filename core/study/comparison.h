#pragma once

#include "study/same_days.h"

namespace crudeline {

/// What changed from one run to another: in the money, in the input, and in the plan.
Tables compareSolutions(const NamedSolution& first, const NamedSolution& second);
Tables compareSolutions(const SameDays& runs, const std::string& firstName, const std::string& secondName);

}  // namespace crudeline
