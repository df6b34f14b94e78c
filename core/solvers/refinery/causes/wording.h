#pragma once

#include "kind/findings.h"
#include "solvers/refinery/causes/relaxations.h"

namespace crudeline::refinery {

struct CauseInWords {
    /// "C1b's outage from 28 Dec leaves CDU1 without feed for 7 h; ending it by 2 Jan would do."
    std::string fact;
    /// "Suggestion: C1b's outage from 28 Dec may be in the way; ending it by 2 Jan would do."
    std::string suggestion;
};

/// `symptoms` are the limits that the nearest schedule breaks.
CauseInWords causeInWords(const Case& plant, const std::vector<Relaxation>& relaxations, const RelaxationSteps& steps,
                          const std::vector<Conflict>& symptoms);

}  // namespace crudeline::refinery
