#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// Plays the movements through tanks, which mix perfectly, and filled lines, which do not mix at all. It gives the
/// replay its slices, what each movement carried, and what is left in the lines.
void moveCrude(const Case& plant, Replay& replay);

/// Of what is there. An empty tank that sends breaks the rule on levels, whatever it is taken to hold.
Blend sharesOf(Blend volumes);

}  // namespace crudeline::refinery
