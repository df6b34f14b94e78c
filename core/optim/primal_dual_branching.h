#pragma once

#include "optim/frontier.h"
#include "optim/spatial_branching.h"

namespace crudeline::optim {

/// How one process works on a tree that others may share.
struct WorkLimits {
    /// Once it has solved a node, it hands the open ones back after this time, once its bound is below that, or once
    /// they have so many more limits. Without such a time it is the last turn, and only its bound comes back.
    double pauseAfter = infinity;
    double pauseBelow = -infinity;
    size_t mostBoundChanges = SIZE_MAX;
    /// Sees the point of each node that is above the cutoff, and whether that is whole and within its envelopes.
    std::function<void(const Values&, bool)> onNode = [](const Values&, bool) {};
};

/// Best-first branching on a linear model with envelopes, for its bound. Each node gets steps of the primal-dual method
/// until they stop paying. None is solved to the end, so a point may break the rows a little, and `onSolution` sees
/// only the last one, which may be fractional too.
Frontier branchByPrimalDual(Model model, const Frontier& from, const BranchingOptions& options,
                            const WorkLimits& workLimits = {});

inline constexpr int mostRowsForSimplex = 8000;

/// The bound of that for a linear model of more rows, and else `branchSpatially`.
double boundByBranching(Model model, const BranchingOptions& options);

}  // namespace crudeline::optim
