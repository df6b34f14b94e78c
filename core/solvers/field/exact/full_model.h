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
    std::optional<int> firstRevealing = {};  ///< As in Scope. The bound then holds for that part alone.
    bool orLater = false;
    std::function<bool(const Policy&)> accept = [](const Policy&) { return true; };
    std::function<void(double)> onBound = [](double) {};
};

struct FullModelResult {
    std::optional<Policy> policy;  ///< Where it beats the known value.
    double bound = infinity;
};

FullModelResult solveFullModel(const ScaledField& field, bool adaptive, const FullModelOptions& options);

/// Goes on with some open nodes of the relaxation with envelopes. Plans that its nodes suggest go to
/// `options.accept`.
optim::Frontier branchOnRelaxation(const ScaledField& field, bool adaptive, const FullModelOptions& options,
                                   const optim::Frontier& from, const optim::WorkLimits& workLimits);

/// A full model of up to about this many binaries can be closed. A larger one is bounded by other means.
inline constexpr double largestToProve = 2000;

/// One of up to about this many is bounded whole, with its rigs pooled.
inline constexpr double largestToBound = 130000;

/// About how many binaries the full model has.
double fullModelSize(const Case& field, bool adaptive);
bool isProvable(const ScaledField& field, bool adaptive);
/// So large that no run of annealing gets all the moves that it could use, and an LP of its rates takes seconds.
bool isLargeProject(const Case& field);

}  // namespace crudeline::field
