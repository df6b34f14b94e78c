#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Plays the movements through tanks, which mix perfectly, and filled lines, which do not mix at all. It gives the
/// replay its slices, what each movement carried, and what is left in the lines.
void moveCrude(const Case& plant, Replay& replay);

/// Of what is there. An empty tank that sends breaks the rule on levels, whatever it is taken to hold.
Blend sharesOf(Blend volumes);

void addShares(Blend& blend, const Blend& shares, double volume);

/// The share of a running tank's contents that it already held at `level`, after it has received `inflow` and its level
/// has risen by `growth`. The first contents wash out by a power of the level.
double shareOfFirstContents(double level, double inflow, double growth);

/// What the tank holds as one of the replay's slices starts.
const Blend& stockBefore(const Case& plant, const Replay& replay, const Slice& slice, int tank);

}  // namespace crudeline::refinery
