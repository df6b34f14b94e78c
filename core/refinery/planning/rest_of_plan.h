#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Whether two feed rates differ by no more than a logged rate does from the one that was set.
inline bool isSameByMeter(double rate, double other) {
    constexpr double meterTolerance = 0.05;
    return std::abs(rate - other) <= meterTolerance * other;
}

/// Makes the rest of the schedule follow on from the actuals of a rolled case, so that a freeze can keep it. A ship
/// that is ahead or behind finishes its parcel sooner or later, and a CDU's run goes on if its logged rate is close to
/// the planned one. The issued schedule stays as it was.
void joinPlanToActuals(Json& rolled, const Case& old, const Replay& planned);

}  // namespace crudeline::refinery
