#pragma once

#include <map>

#include "refinery/case.h"

/// What the vessels really unloaded, against their bills of lading.
namespace crudeline::refinery {

struct Outturns {
    Schedule flows;                       ///< Each unloading is of one parcel.
    std::map<std::string, double> gains;  ///< By vessel. A loss is negative.
};

/// Assigns each vessel's flows to its parcels in order, and sets each parcel that is out to what was received of it.
/// Throws InputError if a vessel unloads more than it has aboard.
Outturns settleOutturns(Json& caseFile, const Case& plant, const Schedule& flows, double now);

}  // namespace crudeline::refinery
