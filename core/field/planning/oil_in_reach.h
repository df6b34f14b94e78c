#pragma once

#include "field/planning/obstacles.h"

/// Upper bounds on what a reservoir's wells can produce in any plan.
namespace crudeline::field {

/// Returns the oil in each period if every well opens as early as it can, has its own rig, and shares no platform
/// capacity.
Series oilAtFullFlow(const Case& realisation, const Obstacles& obstacles, const Reservoir& reservoir);

/// Returns a sentence for each reservoir with uncertain reserves whose wells cannot produce the reserves of its high
/// case.
std::vector<std::string> reservesOutOfReach(const Case& field);

}  // namespace crudeline::field
