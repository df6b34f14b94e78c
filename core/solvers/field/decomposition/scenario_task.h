#pragma once

#include "field/simulation/scaled_field.h"

/// The sub-problems of the decomposition. Both take `scenarios` and answer with a list that has, for each, a `bound`
/// and some `plans`. All is in the units of the scaled field.
namespace crudeline::field {

/// Each scenario with perfect information. An answer also has the `value` of a valid plan.
Json solveWithForesight(const ScaledField& field, const Json& task);

/// Each scenario paying its `prices` for its commitments. It stops within `slack` of the best value, which is at least
/// `known`. The rigs are pooled, and unless `whole_wells` is set, wells may be drilled in part: that loosens the bound
/// by a few percent and makes it many times quicker. An answer also has the `options` that it met: an NPV with its
/// commitments.
Json solveWithPrices(const ScaledField& field, bool adaptive, const Json& task);

}  // namespace crudeline::field
