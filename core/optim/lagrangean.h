#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// Cuts a model's sites into two parts of about equal size that share few variables. Returns 0 or 1 for each site.
std::vector<int> splitSites(const Model& model);

struct LagrangeanCuts {
    std::vector<Constraint> cuts;  ///< They hold for every solution of the model.
    double bound = infinity;
};

/// Lagrangean cuts from a spatial decomposition (Karuppiah and Grossmann 2008). Each of the two parts of the linear
/// model gets its own copy of the shared variables, with a Lagrange multiplier on each: the first part adds that term
/// to its objective, and the second subtracts it. The multipliers follow subgradient steps towards `target`, the value
/// of a known solution.
LagrangeanCuts deriveLagrangeanCuts(const Model& model, double target, int rounds, double seconds);

}  // namespace crudeline::optim
