#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// How late a vessel may arrive. Both values are NaN if it has already arrived, or if the schedule does not unload it.
struct VesselSlack {
    double asItStands = notANumber;     ///< The slack if no transfer moves.
    double movingItsCall = notANumber;  ///< The slack if only the vessel's own transfers move, all by the same delay.
};

/// Returns each vessel's slack. Needs a valid schedule.
std::vector<VesselSlack> vesselSlacks(const Case& plant, const Replay& evaluated);

}  // namespace crudeline::refinery
