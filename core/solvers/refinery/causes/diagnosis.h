#pragma once

#include <functional>

#include "kind/findings.h"
#include "refinery/transfer.h"

namespace crudeline::refinery {

struct DiagnosisOptions {
    double seconds = 1;
    int seed = 1;
    bool mayHaveSchedule = true;
    Schedule nearest;                ///< The schedule that breaks the limits least.
    std::vector<Conflict> symptoms;  ///< The limits that `nearest` breaks.
    /// Called with all the causes so far, whenever they change.
    std::function<void(const std::vector<Conflict>&)> onCauses;
    /// Called if a schedule for the unchanged case turns up, which ends the diagnosis.
    std::function<void(const Schedule&)> onSchedule;
};

/// Finds what makes a case infeasible, by solving it with inputs relaxed. Each cause is a change to a few inputs for
/// which a schedule has passed the replay. Any one cause is enough, but none is proven to be minimal.
std::vector<Conflict> diagnose(const Json& caseFile, const DiagnosisOptions& options);

}  // namespace crudeline::refinery
