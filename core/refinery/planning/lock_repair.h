#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Ends the frozen time earlier, at `time`. Transfers that were kept between then and the old end are released.
Json unfrozenFrom(Json caseFile, double time);

/// Repairs the kept transfers that break a rule. A transfer that is slightly too large is slowed down. Any other is
/// released, and the frozen time then ends at its start. Needs a file that has passed checkAgainstSchema.
Json withRepairedLocks(Json caseFile, Notes& notes);

}  // namespace crudeline::refinery
