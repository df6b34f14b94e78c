#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// What the vessel has not unloaded when the schedule ends.
double cargoAboard(const Case& plant, const Replay& replay, int vessel);

/// A sentence for each vessel that has some, with the demurrage that is then certain to follow.
std::vector<std::string> describeCargoAboard(const Case& plant, const Replay& replay);

}  // namespace crudeline::refinery
