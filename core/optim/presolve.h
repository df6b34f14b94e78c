#pragma once

#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

/// The values that a product takes within the bounds of its factors.
Range productRange(Range a, Range b);

/// The values that an expression takes within the bounds of its variables.
Range rangeOf(const Expr& expr, const Model& model);

/// Tightens the bounds by what each row implies, without a solver. Returns false if that proves the model infeasible.
bool propagateBounds(Model& model, int passes = 10);

/// Propagates bounds, substitutes the fixed variables, and drops the rows that are empty, duplicate or never binding.
/// Returns false if that proves the model infeasible.
bool simplifyRows(Model& model);

/// A model after `simplifyRows`, with its fixed variables removed.
struct PresolvedModel {
    Model model;
    Values fixed;                ///< The value of each original variable, if it is fixed.
    std::vector<int> originals;  ///< The original index of each variable of the smaller model.

    Values expand(const Values& values) const;
    Values shrink(const Values& values) const;
};

/// Returns nothing if presolve proves the model infeasible.
std::optional<PresolvedModel> reduce(const Model& model);

}  // namespace crudeline::optim
