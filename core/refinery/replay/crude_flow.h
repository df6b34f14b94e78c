#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Simulates the movements through the tanks, which mix perfectly, and through filled lines, which have plug flow.
/// Fills in the replay's slices, what each movement carried, and the final line fills.
void simulateFlows(const Case& plant, Replay& replay);

/// Converts volumes to shares. An empty tank gets arbitrary shares, because sending from it breaks the level rule
/// anyway.
Blend sharesOf(Blend volumes);

void addShares(Blend& blend, const Blend& shares, double volume);

/// Returns the share of a running tank's contents that is left from the start. The tank starts at `level`, receives
/// `inflow`, and rises by `growth`. With perfect mixing, the initial contents wash out as a power of the level.
double residualFraction(double level, double inflow, double growth);

/// Returns the tank's contents at the start of one of the replay's slices.
const Blend& stockBefore(const Case& plant, const Replay& replay, const Slice& slice, int tank);

}  // namespace crudeline::refinery
