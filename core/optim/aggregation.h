#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// Merges variables that rows of the form x = y make equal into one representative, which gets the sum of their stakes.
/// The others end up fixed at 0 and appear in no row. Returns the representative of each variable. The model must be
/// linear. A model with envelopes is left unchanged.
std::vector<int> mergeEqualVariables(Model& model);

}  // namespace crudeline::optim
