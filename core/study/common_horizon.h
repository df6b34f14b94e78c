#pragma once

#include "study/solution.h"

namespace crudeline {

/// Two solutions, cut to the time that both of them cover.
struct CommonHorizon {
    /// The solutions from the later start to the earlier end. Each keeps the broken rules of its whole plan.
    std::array<Solution, 2> solutions;
    /// The cases from the later start to their own ends, so that their inputs can be compared.
    std::array<std::shared_ptr<const Study>, 2> cases;
    /// Describes the shared time, or why there is none. Empty if both solutions already cover the same time.
    std::string note = {};
};

/// Without start dates, both are taken to start together.
CommonHorizon overCommonHorizon(const Solution& first, const Solution& second);

}  // namespace crudeline
