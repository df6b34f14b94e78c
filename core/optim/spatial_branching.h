#pragma once

#include <functional>

#include "optim/model.h"

namespace crudeline::optim {

struct BranchingOptions {
    double seconds = infinity;
    /// Only solutions above this value are wanted. It may rise as solutions are found.
    std::function<double()> cutoff = [] { return -infinity; };
    std::function<void(const Values&)> onSolution = [](const Values&) {};
    std::function<void(double)> onBound = [](double) {};
    bool dives = true;  ///< Diving finds solutions. Always taking the best node lowers the bound sooner.
};

/// Branch and bound over the McCormick relaxation. It branches first on the free binaries, and then on the factors of
/// the products that the relaxation gets wrong. Returns an upper bound, which is never below the cutoff.
double branchSpatially(const Model& model, const BranchingOptions& options);

}  // namespace crudeline::optim
