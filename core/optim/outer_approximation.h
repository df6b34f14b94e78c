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
    int patience = 8;  ///< It gives up after this many choices in a row that bring nothing.
    int seed = 1;
    /// Sees each feasible point. Returns whether it is a true solution; the others are not counted.
    std::function<bool(const Values&)> accept = [](const Values&) { return true; };
    std::function<void(double)> onBound = [](double) {};
    std::function<void(const std::string&)> log = [](const std::string&) {};
};

struct OuterApproximationResult {
    std::optional<Values> values;
    double objective = -infinity;  ///< Of `values`, or else the known one.
    double bound = infinity;       ///< Minus infinity proves that the model has no solution.
};

/// The dissertation's algorithm for any model: a MILP relaxation proposes binaries and gives a bound,
/// an NLP makes them a solution, and an integer cut excludes them. The NLP is local, so the bound keeps covering each
/// excluded choice with what spatial branching could prove of it.
OuterApproximationResult solveByOuterApproximation(Model model, const OuterApproximationOptions& options);

}  // namespace crudeline::optim
