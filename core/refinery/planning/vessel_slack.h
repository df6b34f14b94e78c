#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// How late a vessel may come. Both are NaN for one that is already there, or that the schedule does not unload.
struct VesselSlack {
    double asItStands = notANumber;     ///< No transfer moves.
    double movingItsCall = notANumber;  ///< Its own transfers all move by the same time, and no others.
};

/// By vessel. Needs a valid schedule.
std::vector<VesselSlack> vesselSlacks(const Case& plant, const Replay& evaluated);

}  // namespace crudeline::refinery
