#pragma once

#include "field/replay/replay.h"

namespace crudeline::field {

/// What the NPV leaves out where the last period ends while a field still produces at a profit. Each figure is the
/// expectation over all scenarios, in which one that has ended by itself counts as 0.
struct CutOff {
    double chance = 0;
    /// What the open wells could still produce. Infinite where the case sets no end to that.
    double oil = 0;
    /// The last period's revenue less royalty and operating cost, before tax: for a year where the unit of time is
    /// known, and else for that unit.
    double cashRate = 0;
};

/// Nothing where every scenario's field has ended by itself.
std::optional<CutOff> cutOffByHorizon(const Case& field, const Replay& replay);

/// Remarks on the oil that the NPV does not count: that beyond the horizon, and reserves that the wells cannot reach.
std::vector<std::string> whatIsLeftOut(const Case& field, const Replay& replay);

}  // namespace crudeline::field
