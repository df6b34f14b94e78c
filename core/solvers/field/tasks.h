#pragma once

#include "field/case.h"
#include "optim/model.h"
#include "solvers/search/search.h"

namespace crudeline::field {

/// Runs the sub-problems that `plan` hands out: "annealing", "full model", "average plan", "foresight" and "priced
/// scenarios".
search::TaskRunner taskRunner(const Case& field, const Settings& settings);

/// Solves the case by the method in the search's settings, and finds what its uncertainty is worth.
void plan(const Case& field, search::Search& search);

/// The full model, with its objective in the user's money.
optim::DescribedModel completeModel(const Case& field, const Settings& settings);

}  // namespace crudeline::field
