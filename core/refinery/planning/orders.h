#pragma once

#include "common/table.h"
#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// The operators' orders: each transfer that starts before `until`, in clock times, with the opening and closing gauges
/// of its tanks.
Table orderTable(const Case& plant, const Replay& replay, double until = infinity);

/// What each tank's gauge should read at the start, and after each quarter of the time up to `until`.
Table gaugeTable(const Case& plant, const Replay& replay, double until);

/// Converts hours to the case's unit of time. Returns the horizon if that is shorter, or if the unit is unknown.
double lengthOfShifts(const Case& plant, double hours);

double levelAt(const Case& plant, const Replay& replay, int tank, double time);

}  // namespace crudeline::refinery
