#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// What the attribute tables cannot tell, such as an overfull tank. Needs a file that has passed them.
Problems checkConsistency(const Json& caseFile);

}  // namespace crudeline::refinery
