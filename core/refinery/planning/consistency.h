#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Runs the checks that the attribute tables cannot express, such as for an overfull tank. Needs a file that has passed
/// checkAgainstSchema.
Problems checkConsistency(const Json& caseFile);

struct FaultyLock {
    int lock = 0;
    std::string cause;
};

/// Returns the first kept transfer or route that `checkConsistency` objects to.
std::optional<FaultyLock> firstFaultyLock(const Json& caseFile);

}  // namespace crudeline::refinery
