#pragma once

#include "solvers/refinery/sequence/sequence_columns.h"

namespace crudeline::refinery {

/// Writes all that a sequence says about time: rates, the order of operations that cannot overlap, berths, the feed of
/// the CDUs without a gap, and the costs of calls and changeovers.
void writeTiming(const SequenceColumns& columns);

/// What the sequence's changeovers cost, and by how many they pass the case's limit.
struct ChangeoverCount {
    double cost = 0;
    int excess = 0;
};
ChangeoverCount countChangeovers(const ScaledPlant& plant, const Sequence& sequence);

}  // namespace crudeline::refinery
