#pragma once

#include "solvers/refinery/plant/scaled_plant.h"
#include "solvers/search/search.h"

namespace crudeline::refinery {

/// Whether these settings ask for the event model, and not for annealing.
bool solvesOnEvents(const Settings& settings);

/// Runs of annealing on every core, until they stop paying.
void annealRepeatedly(const ScaledPlant& plant, search::Search& search);

/// Solves the event model with the number of events that was asked for, or with more and more while that pays.
void growEvents(const ScaledPlant& plant, search::Search& search);

}  // namespace crudeline::refinery
