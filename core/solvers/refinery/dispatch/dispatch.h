#pragma once

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// Builds a schedule forward in time by a scheduler's rules of thumb, in time that grows with the horizon alone. It
/// carries on the runs that are under way, and works around kept transfers. Where a stretch of time breaks a limit, it
/// goes back and tries again, for at most `seconds` in all.
///
/// The schedule is a start for the annealing, and may break limits: the rules ignore demands and the limit on
/// changeovers.
///
/// The CDUs run at rates that use up the crude, or with `runsSlowly` at their lowest, which spares a crude that is
/// scarce.
Schedule dispatch(const ScaledPlant& plant, int seed, double seconds, bool runsSlowly = false);

}  // namespace crudeline::refinery
