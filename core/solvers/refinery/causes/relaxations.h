#pragma once

#include <functional>

#include "refinery/case.h"

namespace crudeline::refinery {

/// An input that may stand in the way of a schedule, and can be eased notch by notch, through round values.
struct Relaxation {
    int family = 0;  ///< Those of one family are tried together. A user would sooner change one of a lower family.
    std::string id;
    std::string key;
    std::string name;  ///< "C1b's outage from 28 Dec".
    double stated = 0;
    double lifted = 1;  ///< As far as it can be eased.
    double step = 1;
    std::function<void(Json& caseFile, double value)> set = {};
    /// "ending it by 2 Jan", where `it` is the word that stands for the suspect.
    std::function<std::string(const std::string& it, double value)> remedy = {};

    int stepCount() const;
    double valueAt(int stepIndex) const;
};

/// The family of the one suspect that stands for frozen transfers which no longer fit.
inline constexpr int misfitFamily = 0;
/// That of the counts which hold only by default, such as one tank at a time. The user may never have meant them.
inline constexpr int unstatedCountFamily = 1;

/// In the order of their families. `plant` is read from `caseFile`, and must outlive them.
std::vector<Relaxation> relaxationsIn(const Json& caseFile, const Case& plant);

/// By the position of each suspect that is eased: its notch.
using RelaxationSteps = std::map<int, int>;

Json relaxed(Json caseFile, const std::vector<Relaxation>& relaxations, const RelaxationSteps& steps);

}  // namespace crudeline::refinery
