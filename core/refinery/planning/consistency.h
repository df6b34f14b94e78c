#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// What the attribute tables cannot tell, such as an overfull tank. Needs a file that has passed them.
Problems checkConsistency(const Json& caseFile);

/// The positions of the kept transfers that break a rule on their own, as one does whose ship is now late.
std::vector<int> faultyLocks(const Json& caseFile);

}  // namespace crudeline::refinery
