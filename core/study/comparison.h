#pragma once

#include "study/common_horizon.h"

namespace crudeline {

/// Returns the differences between two results in money, inputs and plan.
Tables compareSolutions(const NamedSolution& first, const NamedSolution& second);
Tables compareSolutions(const CommonHorizon& compared, const std::string& firstName, const std::string& secondName);

}  // namespace crudeline
