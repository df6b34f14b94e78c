#pragma once

#include "kind/findings.h"
#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

struct Violation;

/// A limit that the search may break on its way, at a price. Each family of rows defines its own.
struct ElasticLimit {
    /// The change to the case that would lift it.
    Conflict (*describe)(const ScaledPlant& plant, const Violation& violation);
    /// The move that is likeliest to mend it.
    enum class Remedy { Any, Feed, Unload, TopUp } remedy = Remedy::Any;
};

/// By how much a sequence overshoots one limit.
struct Violation {
    const ElasticLimit* limit;
    int item;  ///< The tank, CDU, vessel or the like that has the limit.
    double time;
    int detail = 0;        ///< Which of the item's limits of this kind.
    double direction = 1;  ///< Whether the upper or the lower limit is passed.
    double extent = 1;     ///< What `amount` is spread over: the volume that is off a quality, or the time off a rate.
    int pipe = -1;         ///< The one that it is met on, where that helps to tell it.
    double amount = 0;
};

/// "T1 cannot meet its final level: the limit would have to be 5 kbbl lower."
Conflict conflictOfTotal(const ScaledPlant& plant, const Violation& violation, const std::string& id,
                         const std::string& what, const std::string& key);
/// The same for a limit on a rate.
Conflict conflictOfRate(const ScaledPlant& plant, const Violation& violation, const std::string& id,
                        const std::string& what, const std::string& key);

/// The changes to the case that would let a sequence with these violations run.
std::vector<Conflict> describeConflicts(const ScaledPlant& plant, const std::vector<Violation>& violations);

}  // namespace crudeline::refinery
