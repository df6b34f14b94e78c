#pragma once

#include "optim/spatial_branching.h"

namespace crudeline::optim {

/// Best-first branching on a linear model, for its bound. The node with the highest one gets further steps of the
/// primal-dual method, and is split once those stop paying, on the binary with the most at stake. No node is solved to
/// the end, so `onSolution` sees only the last point, which may be fractional and break the rows a little.
double boundByPrimalDual(Model model, const BranchingOptions& options);

inline constexpr int mostRowsForSimplex = 8000;

/// That for a linear model of more rows, and else `branchSpatially`.
double boundByBranching(Model model, const BranchingOptions& options);

}  // namespace crudeline::optim
