#pragma once

#include "field/plan.h"

/// A move ahead is a step in which a rig goes to a platform but does not drill there in that period.
namespace crudeline::field {

/// One move ahead, in all the scenarios that nonanticipativity forces to make it together.
struct MoveAhead {
    std::vector<std::pair<int, int>> steps;  ///< Pairs of a scenario and a position among its plan's steps.
    /// The number of these scenarios in which the rig does change platforms, and drills there before it leaves.
    int used = 0;
};

std::vector<MoveAhead> movesAhead(const Case& field, const Policy& policy);

/// Removes these moves from the policy, which changes the positions of the later steps.
void dropMoves(Policy& policy, const std::vector<MoveAhead>& moves);

/// Removes each move ahead that no scenario uses, and returns whether there was any. Under continuous timing, wells may
/// then open sooner, so their rates must be recomputed.
bool dropIdleMoves(const Case& field, Policy& policy);

}  // namespace crudeline::field
