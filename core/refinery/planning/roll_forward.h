#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// The case file as the plant stands at `time`, which becomes time 0, with the rest of the schedule as its `result`.
Json startingAt(Json caseFile, const Case& plant, const Replay& replay, double time);

/// The case with another horizon. The caps on totals over all of it grow with it.
Json withHorizon(Json caseFile, double horizon, Notes& notes);

}  // namespace crudeline::refinery
