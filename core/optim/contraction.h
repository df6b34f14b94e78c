#pragma once

#include "optim/model.h"

namespace crudeline::optim {

struct Contraction {
    bool empty = false;    ///< No solution reaches the cutoff.
    double shrinkage = 0;  ///< The mean share of its width that a variable lost.
};

/// Bound contraction (Zamora and Grossmann 1999): minimises and maximises each variable over the LP
/// relaxation, among the points whose objective reaches `cutoff`. Every solution that good stays in the model.
Contraction contractBounds(Model& model, const std::vector<int>& variables, double cutoff, double seconds);

}  // namespace crudeline::optim
