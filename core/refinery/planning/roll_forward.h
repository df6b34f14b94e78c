#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Returns the case file with the plant's state at `time`, which becomes time 0. The rest of the schedule is its
/// `result`.
Json startingAt(Json caseFile, const Case& plant, const Replay& replay, double time);

/// Changes the case's horizon. Upper limits on totals, such as demand and changeovers, grow in proportion to a longer
/// one.
Json withHorizon(Json caseFile, double horizon, Notes& notes);

}  // namespace crudeline::refinery
