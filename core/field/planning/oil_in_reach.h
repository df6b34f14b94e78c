#pragma once

#include "field/planning/obstacles.h"

/// What a reservoir's wells can produce at most, whatever the plan.
namespace crudeline::field {

/// By period, if each well opens as early as it can, has a rig to itself, and shares no platform's capacity.
Series oilAtFullFlow(const Case& realisation, const Obstacles& obstacles, const Reservoir& reservoir);

/// A sentence for each reservoir with uncertain reserves whose wells cannot produce those of its highest case.
std::vector<std::string> reservesOutOfReach(const Case& field);

}  // namespace crudeline::field
