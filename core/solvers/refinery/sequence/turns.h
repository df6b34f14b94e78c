#pragma once

#include <vector>

#include "optim/dual_number.h"

namespace crudeline::refinery {

class SequenceModel;

/// The start or the end of an operation.
struct Turn {
    int op;
    bool ends;
    optim::DualNumber time;
};

/// No operation is taken for briefer, so that each has a rate.
inline constexpr double briefestFlow = 1e-6;

/// Those of these operations, in the order that they have at the point.
std::vector<Turn> turnsOf(const SequenceModel& x, const std::vector<int>& operations);

}  // namespace crudeline::refinery
