#pragma once

#include "field/replay/replay.h"

namespace crudeline::field {

/// What the NPV omits if the last period ends while the field still produces at a profit. Each figure is an expectation
/// over all scenarios. A scenario whose production has already ended counts as 0.
struct HorizonTail {
    double chance = 0;
    /// The oil that the open wells could still produce. It is infinite if the case does not limit it.
    double oil = 0;
    /// The last period's revenue less royalty and operating cost, before tax. It is per year, or per unit of time if
    /// that unit is unknown.
    double cashRate = 0;
};

/// Returns nothing if profitable production has ended by the horizon in every scenario.
std::optional<HorizonTail> cutOffByHorizon(const Case& field, const Replay& replay);

/// Returns remarks on the oil that the NPV does not count: oil beyond the horizon, and reserves that the wells cannot
/// reach.
std::vector<std::string> whatIsLeftOut(const Case& field, const Replay& replay);

}  // namespace crudeline::field
