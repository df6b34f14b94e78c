#pragma once

#include <functional>
#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

struct MilpOptions {
    double seconds = infinity;
    double gap = 1e-6;
    double cutoff = -infinity;  ///< Only solutions above this value are wanted.
    int nodes = 1'000'000'000;
    int seed = 1;
    bool cuts = true;
    bool heuristics = true;
    std::function<void(const Values&)> onSolution = {};
    std::function<void(double)> onBound = {};
};

struct MilpResult {
    std::optional<Values> values;  ///< The best solution above the cutoff.
    double objective = -infinity;
    double bound = infinity;  ///< Never below the cutoff. Minus infinity proves that the model is infeasible.
    bool finished = false;    ///< No limit was hit.
};

/// Solves a linear model in CBC. Not re-entrant.
MilpResult solveMilp(const Model& model, const MilpOptions& options = {});

}  // namespace crudeline::optim
