#pragma once

#include <functional>
#include <map>

#include "field/plan.h"
#include "field/simulation/scaled_field.h"

namespace crudeline::field {

/// Takes over all in which the other realisation's rock is worse. Rates that are valid then are valid in both.
void keepWorstRock(Case& worst, const Case& other);

/// A well may flow before its rock is known. Its rates must then be the same, and valid, whatever that turns out to be.
class WorstCaseRealisations {
public:
    explicit WorstCaseRealisations(const ScaledField& field);

    /// The scenario, with the worst rock of the outcomes that are not known. It holds until the next call.
    const Case& in(int scenario, int period, const std::function<bool(int uncertainty)>& isKnown);

    /// The plan with its rates cut down to what is valid, and alike in all scenarios that have the same until then.
    Plan playOut(int scenario, Plan plan);

private:
    const ScaledField& field_;
    std::vector<int> ofRock_;  ///< The uncertainties that change it.
    std::vector<int> hidden_;  ///< Those of them that a well can flow without revealing.
    bool hidesCurves_ = false;
    std::map<std::vector<int>, Case> cases_;  ///< By the outcome of each of `ofRock_`, or -1.
};

}  // namespace crudeline::field
