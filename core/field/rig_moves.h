#pragma once

#include "field/plan.h"

/// The steps in which a rig goes to a platform without drilling there in that period.
namespace crudeline::field {

/// One such step, in all the scenarios that must take it alike.
struct MoveAhead {
    std::vector<std::pair<int, int>> steps;  ///< Each is a scenario, and a position among its plan's steps.
    int used = 0;  ///< In so many of them it is a real move, after which the rig drills there before it leaves.
};

std::vector<MoveAhead> movesAhead(const Case& field, const Policy& policy);

/// This changes the positions of the later steps.
void dropMoves(Policy& policy, const std::vector<MoveAhead>& moves);

/// Takes out each that no scenario uses, and returns whether there was any. Under continuous timing, wells may then
/// open sooner, so their rates must be fitted anew.
bool dropIdleMoves(const Case& field, Policy& policy);

}  // namespace crudeline::field
