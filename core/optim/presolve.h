#pragma once

#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

/// The values that a product takes within the bounds of its factors.
Range productRange(Range a, Range b);

/// The values that an expression takes within the bounds of its variables.
Range rangeOf(const Expr& expr, const Model& model);

/// Tightens the bounds by what each row implies, with no solver. False where that proves the model infeasible.
bool propagateBounds(Model& model, int passes = 10);

/// Also takes the fixed variables out of the rows, and drops the rows that are empty, repeated or never binding.
bool simplifyRows(Model& model);

/// A model like that, without its fixed variables.
struct Reduction {
    Model model;
    Values fixed;                ///< By original variable.
    std::vector<int> originals;  ///< By variable of the smaller model.

    Values expand(const Values& values) const;
    Values shrink(const Values& values) const;
};

/// Nothing where the model proves infeasible.
std::optional<Reduction> reduce(const Model& model);

}  // namespace crudeline::optim
