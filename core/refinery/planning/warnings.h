#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// What is valid, but surely not meant. Needs a file without problems.
Problems findWarnings(const Json& caseFile);

}  // namespace crudeline::refinery
