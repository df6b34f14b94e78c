#pragma once

#include <functional>
#include <map>

#include "field/plan.h"
#include "field/simulation/scaled_field.h"

namespace crudeline::field {

/// Gives `worst` each property of a well or a reservoir that is worse in `other`. Rates that are feasible in the result
/// are feasible in both realisations.
void keepWorstSubsurface(Case& worst, const Case& other);

/// A well may flow before its reservoir's outcome is known. Its rates must then be the same, and feasible, in every
/// outcome.
class WorstCaseRealisations {
public:
    explicit WorstCaseRealisations(const ScaledField& field);

    /// Returns the scenario with the worst reservoir properties among the outcomes that are not yet known. The
    /// reference is valid until the next call.
    const Case& in(int scenario, int period, const std::function<bool(int uncertainty)>& isKnown);

    /// Returns the plan with its rates cut down to feasible ones. Scenarios that cannot yet be distinguished get the
    /// same cuts.
    Plan simulatePlan(int scenario, Plan plan);

private:
    const ScaledField& field_;
    std::vector<int> subsurfaceUncertainties_;  ///< The uncertainties that change a well or a reservoir.
    std::vector<int> hidden_;  ///< Those of `subsurfaceUncertainties_` that affect a well which does not reveal them.
    bool hidesCurves_ = false;
    /// Cached cases, by the outcome of each of `subsurfaceUncertainties_`, or -1 if it is unknown.
    std::map<std::vector<int>, Case> cases_;
};

}  // namespace crudeline::field
