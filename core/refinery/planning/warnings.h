#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Finds inputs that are valid but almost certainly unintended. Needs a file without problems.
Problems findWarnings(const Json& caseFile);

}  // namespace crudeline::refinery
