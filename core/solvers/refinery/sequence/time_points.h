#pragma once

#include <vector>

#include "optim/dual_number.h"

namespace crudeline::refinery {

class SequenceModel;

/// The start or the end of an operation.
struct TimePoint {
    int op;
    bool ends;
    optim::DualNumber time;
};

/// A floor on durations, so that every operation has a finite rate.
inline constexpr double briefestFlow = 1e-6;

/// The starts and ends of these operations, sorted by their present times.
std::vector<TimePoint> timePointsOf(const SequenceModel& x, const std::vector<int>& operations);

}  // namespace crudeline::refinery
