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

/// A model without its fixed variables and without rows that are empty, repeated or never binding.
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
