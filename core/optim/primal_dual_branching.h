#pragma once

#include "optim/spatial_branching.h"

namespace crudeline::optim {

inline constexpr int mostRowsForSimplex = 8000;

/// Best-first branching on a linear model, for its bound. Up to so many rows it is `branchSpatially`.
///
/// Beyond that, the node with the highest bound gets further steps of the primal-dual method, and is split once those
/// stop paying, on the binary with the most at stake. No node is solved to the end, so `onSolution` sees only the last
/// point, which may be fractional and break the rows a little.
double boundByBranching(Model model, const BranchingOptions& options);

}  // namespace crudeline::optim
