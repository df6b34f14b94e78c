#pragma once

#include "refinery/changes.h"

namespace crudeline::refinery {

/// Returns a reason for each change: the rule that the issued schedule would now break there, or else the link to a
/// change that has such a reason. The reasons come from evaluating the issued schedule, so they do not prove that no
/// smaller change would do.
std::vector<std::string> reasonsFor(const Case& plant, const std::vector<Change>& changes);

}  // namespace crudeline::refinery
