#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// Lets one variable stand for all that rows of the form x = y make equal, with all their stakes. The others end up
/// fixed at 0, and in no row. Returns for each variable the one that stands for it. The model must be linear; one with
/// envelopes stays as it is.
std::vector<int> mergeEqualVariables(Model& model);

}  // namespace crudeline::optim
