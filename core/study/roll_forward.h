#pragma once

#include "study/solution.h"

namespace crudeline {

/// Lengths are times for a refinery, and numbers of periods for a field.
struct Roll {
    double at = 0;  ///< A time, or a period counted from 1.
    int scenario = 0;
    std::optional<double> horizon = {};  ///< The length of the new case. Without it, the end stays where it is.
    double frozen = 0;                   ///< The length of its start in which nothing may change.
};

/// A new case that starts from the replayed state. The rest of the plan is both its `result` and its `issued` plan.
/// A field takes the outcomes that the scenario has revealed by then. Throws InputError for a time outside the plan.
Json rolledForward(const Solution& solution, const Roll& roll, Notes* notes = nullptr);

/// The case with this plan as its issued one.
Json withIssued(Json caseFile, const EvaluatedPlan& evaluated);

}  // namespace crudeline
