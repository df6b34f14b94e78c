#pragma once

#include <functional>

#include "refinery/case.h"

namespace crudeline::refinery {

/// An input that may make the case infeasible, and that can be relaxed step by step through round values.
struct Relaxation {
    /// The relaxations of one family are tried together. A user would rather change an input of a lower family.
    int family = 0;
    std::string id;
    std::string key;
    std::string name;  ///< For example "C1b's outage from 28 Dec".
    double stated = 0;
    double fullyRelaxed = 1;  ///< The fully relaxed value.
    double step = 1;
    std::function<void(Json& caseFile, double value)> set = {};
    /// Words the change, as in "ending it by 2 Jan". `it` is the word that refers to the input.
    std::function<std::string(const std::string& it, double value)> remedy = {};

    int stepCount() const;
    double valueAt(int stepIndex) const;
};

/// The family of the single relaxation that repairs frozen transfers which no longer fit the case.
inline constexpr int frozenViolationFamily = 0;
/// The family of the counts that hold only by default, such as one tank at a time. The user may never have meant them.
inline constexpr int unstatedCountFamily = 1;

/// The relaxations, sorted by family. `plant` must be read from `caseFile`, and must outlive them.
std::vector<Relaxation> relaxationsIn(const Json& caseFile, const Case& plant);

/// Maps the position of each relaxation in use to the number of steps by which it is relaxed.
using RelaxationSteps = std::map<int, int>;

Json relaxed(Json caseFile, const std::vector<Relaxation>& relaxations, const RelaxationSteps& steps);

}  // namespace crudeline::refinery
