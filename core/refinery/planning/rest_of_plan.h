#pragma once

#include "common/json.h"

namespace crudeline::refinery {

/// Makes the rest of the schedule follow on from the actuals of a rolled case, so that a freeze can keep it. A ship
/// that is ahead or behind finishes its parcel sooner or later, and a CDU's run goes on if its logged rate is close to
/// the planned one. The issued schedule stays as it was.
void joinPlanToActuals(Json& rolled);

}  // namespace crudeline::refinery
