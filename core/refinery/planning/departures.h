#pragma once

#include "refinery/case.h"
#include "schema/case_editing.h"

/// Ships that leave, or stay away, with cargo aboard.
namespace crudeline::refinery {

/// From the vessel's first start to its last end among the flows. If it has none, the start is infinity and the end
/// minus infinity.
Range pumpingOf(const Vessel& vessel, const Schedule& flows);

/// Whether ships that came later have filled the vessel's berth since it last pumped.
bool hasLostBerth(const Case& plant, const Vessel& vessel, const Schedule& flows);

/// Takes ships that have sailed or are cancelled out of the case. What a moored ship still had aboard is recorded as a
/// loss, and the operators get a remark about a ship that was in their orders.
void removeShips(Json& caseFile, const std::vector<ItemRef>& ships, Notes& notes);

}  // namespace crudeline::refinery
