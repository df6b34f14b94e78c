#include "solvers/refinery/annealing/moves.h"

namespace crudeline::refinery::moves {

bool shiftCall(SequenceEditor& edit) {
    const int op = edit.pickNear(PipeKind::Unloading);
    if (op < 0) return false;
    const int vessel = edit.pipeOf(edit.at(op)).from;
    const double shift = edit.reach * edit.random.between(-0.5, 0.5);
    for (Operation& operation : edit.sequence()) {
        if (!edit.unloads(operation, vessel)) continue;
        centreOn(operation, operation.middle() + shift);
        edit.refit(operation);
    }
    return true;
}

bool splitUnloading(SequenceEditor& edit) {
    const int op = edit.pickNear(PipeKind::Unloading);
    if (op < 0) return false;
    const Operation& whole = edit.at(op);
    const double time = edit.random.chance(moveChances.splitUnloadingWithin)
                            ? edit.random.between(whole.time.low, whole.time.high)
                            : whole.middle() + edit.reach * edit.random.between(-0.5, 0.5);
    return edit.addUnloading(edit.pipeOf(whole).from, whole.parcel, time);
}

/// For a vessel that may keep cargo aboard: starts its next parcel, or toggles between leaving some and unloading all.
bool changeCargoOf(SequenceEditor& edit, int v) {
    const Vessel& vessel = edit.plant.vessels[v];
    if (!edit.plant.mayKeepCargo(vessel)) return false;
    int next = 0;
    bool leaves = false;
    for (const Operation& operation : edit.sequence()) {
        if (!edit.unloads(operation, v)) continue;
        next = std::max(next, operation.parcel + 1);
        leaves = leaves || operation.leavesCargo;
    }
    if (next == count(vessel.parcels)) {
        edit.setLeavesCargo(v, !leaves);
        return true;
    }
    if (!edit.addUnloading(v, next, edit.time)) return false;
    edit.setLeavesCargo(v, next + 1 < count(vessel.parcels) || edit.random.chance(moveChances.leaveCargo));
    return true;
}

bool changeCargoLeft(SequenceEditor& edit) {
    return changeCargoOf(edit, edit.random.below(count(edit.plant.vessels)));
}

/// Removes an unloading. Another transfer of the parcel takes its volume, or the volume stays aboard if that is
/// allowed.
bool removeUnloading(SequenceEditor& edit, int op) {
    const Operation gone = edit.at(op);
    const int vessel = edit.pipeOf(gone).from;
    edit.sequence().erase(edit.sequence().begin() + op);
    const auto heir = std::ranges::find_if(edit.sequence(), [&](const Operation& other) {
        return edit.unloads(other, vessel) && other.parcel == gone.parcel;
    });
    if (heir == edit.sequence().end()) {
        edit.setLeavesCargo(vessel, true);
        return edit.plant.mayKeepCargo(edit.plant.vessels[vessel]);
    }
    heir->legs.front().volume += gone.volume();
    heir->changed = true;
    return true;
}

bool unloadParcel(SequenceEditor& edit, int vessel, int parcel) {
    const bool hasBegun = std::ranges::any_of(
        edit.sequence(), [&](const Operation& operation) { return edit.unloads(operation, vessel); });
    if (hasBegun && edit.plant.mayKeepCargo(edit.plant.vessels[vessel]) && edit.random.chance(moveChances.leaveCargo)) {
        edit.setLeavesCargo(vessel, true);
        return true;
    }
    return edit.addUnloading(vessel, parcel, edit.time);
}

}  // namespace crudeline::refinery::moves
