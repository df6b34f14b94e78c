#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Frozen only up to `time`. What was kept after that, up to the old time, is free again.
Json thawedFrom(Json caseFile, double time);

/// The case with kept transfers that fit. One that is a little too large is slowed; any other is released, and
/// the frozen time then ends at its start. Needs a file that has passed the attribute tables.
Json withFittingLocks(Json caseFile, Notes& notes);

}  // namespace crudeline::refinery
