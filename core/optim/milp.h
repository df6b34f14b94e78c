#pragma once

#include <functional>
#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

struct MilpOptions {
    double seconds = infinity;
    double gap = 1e-6;
    double cutoff = -infinity;  ///< Only solutions above it are of interest.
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
    double bound = infinity;  ///< Never below the cutoff, so minus infinity proves that there is no solution.
    bool finished = false;    ///< No limit was hit.
};

/// Solves a linear model in CBC. Not re-entrant.
MilpResult solveMilp(const Model& model, const MilpOptions& options = {});

}  // namespace crudeline::optim
