#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Runs the checks that the attribute tables cannot express, such as for an overfull tank. Needs a file that has passed
/// checkAgainstSchema.
Problems checkConsistency(const Json& caseFile);

/// Returns the positions of the kept transfers that break a rule on their own, for example because their ship is now
/// late.
std::vector<int> faultyLocks(const Json& caseFile);

}  // namespace crudeline::refinery
