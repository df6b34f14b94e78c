#pragma once

#include "solvers/search/portfolio.h"
#include "study/study.h"

namespace crudeline::refinery {

/// Whether these settings ask for the event model, and not for annealing.
bool solvesOnEvents(const Settings& settings);

/// Solves the plant by the method in its settings. Where no schedule is found, it looks for the causes.
void scheduleRefinery(const Study& study, search::Portfolio& portfolio);

}  // namespace crudeline::refinery
