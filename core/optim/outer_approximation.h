#pragma once

#include <functional>
#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

struct OuterApproximationOptions {
    double seconds = infinity;
    double gap = 1e-4;
    double incumbentValue = -infinity;  ///< The value of a solution that the caller already has.
    bool contraction = true;
    bool lagrangeanCuts = true;
    /// The search stops after this many assignments of the binaries in a row without an improvement.
    int patience = 8;
    int seed = 1;
    /// Called with each feasible point. Returns false to reject the point as a solution.
    std::function<bool(const Values&)> accept = [](const Values&) { return true; };
    std::function<void(double)> onBound = [](double) {};
    std::function<void(const std::string&)> log = [](const std::string&) {};
};

struct OuterApproximationResult {
    std::optional<Values> values;
    double objective = -infinity;  ///< The objective of `values`, or the caller's incumbent value if there are none.
    double bound = infinity;       ///< Minus infinity proves that the model has no solution.
};

/// The dissertation's outer approximation, for any model. A MILP relaxation proposes values for the binaries and gives
/// a bound, an NLP completes them to a solution, and an integer cut excludes them. The NLP is only solved locally, so
/// the overall bound includes the bound that spatial branching proves for each excluded assignment.
OuterApproximationResult solveByOuterApproximation(Model model, const OuterApproximationOptions& options);

}  // namespace crudeline::optim
