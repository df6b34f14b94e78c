#pragma once

#include <functional>

#include "optim/primal_dual_branching.h"
#include "solvers/field/exact/policy_solving.h"

/// Solves or bounds the complete model of a field, in the units of the scaled field.
namespace crudeline::field {

struct FullModelOptions {
    double seconds = 1;
    double gap = 1e-4;
    double incumbentValue = -infinity;
    std::optional<int> firstRevealing = {};  ///< As in `ModelOptions`. The bound then holds only for that part.
    bool orLater = false;
    std::function<bool(const Policy&)> accept = [](const Policy&) { return true; };
    std::function<void(double)> onBound = [](double) {};
};

struct FullModelResult {
    std::optional<Policy> policy;  ///< Set only if it beats the incumbent.
    double bound = infinity;
};

FullModelResult solveFullModel(const ScaledField& field, bool adaptive, const FullModelOptions& options);

/// Continues branch and bound on some open nodes of the envelope relaxation. Policies rounded from the nodes' points go
/// to `options.accept`.
optim::Frontier branchOnRelaxation(const ScaledField& field, bool adaptive, const FullModelOptions& options,
                                   const optim::Frontier& from, const optim::WorkLimits& workLimits);

/// A full model with up to about this many binaries can be solved to optimality. A larger one is only bounded.
inline constexpr double largestToProve = 2000;

/// A full model with up to about this many binaries is bounded without decomposition, with its rigs pooled.
inline constexpr double largestToBound = 130000;

/// About how many binaries the full model has.
double fullModelSize(const Case& field, bool adaptive);
bool isProvable(const ScaledField& field, bool adaptive);
/// Whether the case is so large that annealing is always short of moves, and an LP for its rates takes seconds.
bool isLargeProject(const Case& field);

}  // namespace crudeline::field
