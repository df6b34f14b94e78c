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
    std::vector<Conflict> symptoms;  ///< The limits that it breaks.
    /// Gets all the causes so far, whenever they have changed.
    std::function<void(const std::vector<Conflict>&)> onCauses;
    /// Gets a schedule for the case as it is, should one turn up. That ends the inquiry.
    std::function<void(const Schedule&)> onSchedule;
};

/// Finds what stands in the way of a schedule by solving with inputs eased. Each cause is a few inputs with a change
/// for which a schedule has passed the replay, and any one of them will do. That no smaller change does is not proven.
std::vector<Conflict> diagnose(const Json& caseFile, const DiagnosisOptions& options);

}  // namespace crudeline::refinery
