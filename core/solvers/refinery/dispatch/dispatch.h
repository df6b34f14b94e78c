#pragma once

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

/// Whether `dispatch` knows how such a plant is run: nothing is kept, and no tank has a running gauge.
bool canDispatch(const ScaledPlant& plant);

/// Builds a schedule forward in time by a scheduler's rules of thumb, in time that grows with the horizon alone. Each
/// stretch is the best of a few random ones, by how they turn out a little later. It is a start for the annealing,
/// and may break limits: it feeds a CDU from one tank at a time, and looks past line fill, demands and changeovers.
Schedule dispatch(const ScaledPlant& plant, int seed);

}  // namespace crudeline::refinery
