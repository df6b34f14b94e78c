#pragma once

#include "refinery/case.h"

namespace crudeline::refinery {

/// The least that a transfer on the pipe must carry, unless it is under way at the start or reaches an open end.
double smallestTransfer(const Case& plant, const Pipe& pipe);

/// Whether the volume is less than the smallest transfer on each of the vessel's pipes.
bool isTooSmallToPump(const Case& plant, const Vessel& vessel, double volume);

/// Ends the frozen time earlier, at `time`. Transfers that were kept between then and the old end are released. One
/// that is under way is cut, unless it is an unloading whose rest no further transfer could carry.
Json unfrozenFrom(Json caseFile, double time);

/// Repairs the kept transfers that break a rule. A transfer that is slightly too large is slowed down. Any other is
/// released, and the frozen time then ends at its start. Needs a file that has passed checkAgainstSchema.
Json withRepairedLocks(Json caseFile, Notes& notes);

}  // namespace crudeline::refinery
