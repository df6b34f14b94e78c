#pragma once

#include "kind/findings.h"
#include "solvers/refinery/sequence/sequence_optimiser.h"

namespace crudeline::refinery {

/// The violations of the least strained sequence as the `conflicts` of a result: the changes to the case that would let
/// that sequence run. Each has `id`, `message`, and `change` with the `key` to move and `by` how much.
std::vector<Conflict> describeConflicts(const ScaledPlant& plant, const std::vector<Strain>& violations);

}  // namespace crudeline::refinery
