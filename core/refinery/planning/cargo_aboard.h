#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Returns the volume that the vessel has not unloaded when the schedule ends.
double cargoAboard(const Case& plant, const Replay& replay, int vessel);

/// Returns a sentence for each vessel with cargo left aboard, including the demurrage that is then unavoidable.
std::vector<std::string> describeCargoAboard(const Case& plant, const Replay& replay);

}  // namespace crudeline::refinery
