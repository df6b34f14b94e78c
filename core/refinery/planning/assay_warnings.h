#pragma once

#include "refinery/case.h"

namespace crudeline::refinery {

/// The warnings about crudes and properties: densities that are missing or disagree, and units that leave in doubt how
/// a property blends. Needs a file without problems.
Problems assayWarnings(const Json& caseFile, const Case& plant);

}  // namespace crudeline::refinery
