#pragma once

#include "optim/frontier.h"
#include "optim/spatial_branching.h"

namespace crudeline::optim {

/// When one process stops working on a tree that it may share with others.
struct WorkLimits {
    /// After its first node, the process pauses and returns its open nodes when `pauseAfter` seconds have passed, when
    /// its bound falls below `pauseBelow`, or when the nodes have gained `mostBoundChanges` bound changes. If
    /// `pauseAfter` is infinite, nobody will resume the tree, and only the bound is returned.
    double pauseAfter = infinity;
    double pauseBelow = -infinity;
    size_t mostBoundChanges = SIZE_MAX;
    /// Called with the point of each node above the cutoff, and with whether that point is integral and gains nothing
    /// from slack in the envelopes.
    std::function<void(const Values&, bool)> onNode = [](const Values&, bool) {};
};

/// Best-first branch and bound that computes a bound for a linear model with envelopes. Each node gets steps of the
/// primal-dual method until its bound stalls. No node is solved exactly, so a point may violate the rows slightly.
/// `onSolution` gets only the last point, which may also be fractional.
Frontier branchByPrimalDual(Model model, const Frontier& from, const BranchingOptions& options,
                            const WorkLimits& workLimits = {});

inline constexpr int mostRowsForSimplex = 8000;

/// Computes a bound by `branchByPrimalDual` if the model has more than `mostRowsForSimplex` rows, and otherwise by
/// `branchSpatially`.
double boundByBranching(Model model, const BranchingOptions& options);

}  // namespace crudeline::optim
