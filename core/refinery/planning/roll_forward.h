#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// The case file as the plant stands at `time`, which becomes time 0, with the rest of the schedule as its `result`.
Json startingAt(Json caseFile, const Case& plant, const Replay& replay, double time);

}  // namespace crudeline::refinery
