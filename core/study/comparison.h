#pragma once

#include "study/same_days.h"

namespace crudeline {

/// Returns the differences between two results in money, inputs and plan.
Tables compareSolutions(const NamedSolution& first, const NamedSolution& second);
Tables compareSolutions(const SameDays& runs, const std::string& firstName, const std::string& secondName);

}  // namespace crudeline
