#pragma once

#include "optim/model.h"
#include "solvers/refinery/plant/scaled_plant.h"
#include "solvers/search/search.h"

namespace crudeline::refinery {

/// Runs the sub-problems that `schedule` hands out: "balance bound", "annealing" and "event model".
search::TaskRunner taskRunner(const Case& plant, const Settings& settings);

/// Solves the case by the method in the search's settings.
void schedule(const Case& plant, search::Search& search);

/// The event model, with its objective in the user's money.
optim::DescribedModel completeModel(const Case& plant, const Settings& settings);

}  // namespace crudeline::refinery
