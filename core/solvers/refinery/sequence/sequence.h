#pragma once

#include <cstdint>

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

struct Leg {
    int pipe;
    double volume;
};

/// An unloading or a tank-to-tank transfer, with one leg; or a run of a CDU, with a leg for each tank in its line-up.
struct Operation {
    std::uint32_t id = 0;  ///< Stays the same through changes, so that the LP can recall its basis.
    PipeKind kind = PipeKind::Transfer;
    std::vector<Leg> legs;  ///< In order of their pipes.
    int parcel = 0;
    Range time{0, 0};
    Range window{0, 0};   ///< The stretch between outages in which it stays.
    bool changed = true;  ///< Its time and volumes are only a guess.
    bool isKept = false;  ///< An unloading or a tank transfer that the user has locked. A kept feed is a leg of runs.

    double middle() const { return (time.low + time.high) / 2; }
    int pipe() const { return legs.front().pipe; }
    double volume() const;
    bool hasLineupOf(const Operation& other) const;
};

/// A schedule as a list of priorities: of two operations that cannot overlap, the earlier in the list comes first.
/// Given the list, the times and volumes are a linear program, but for the blends.
using Sequence = std::vector<Operation>;

/// Orders the operations by their middles, which keeps the order of any two that do not overlap.
void sortByTime(Sequence& sequence);

/// Sets the operation's window to the stretch between its pipes' outages that is nearest to its middle.
/// A run also stays within one of the CDU's feed spans, and takes in the feeds that are kept there.
/// False where there is none.
bool fitWindow(const ScaledPlant& plant, Operation& operation);

/// Puts the kept unloadings and tank transfers back as they are locked, whatever a move has done to them.
void restoreKept(const ScaledPlant& plant, Sequence& sequence);

/// A number that stands for the order of the line-ups at each CDU, which shapes a schedule more than anything else.
int lineupPattern(const ScaledPlant& plant, const Sequence& sequence);

Schedule toSchedule(const ScaledPlant& plant, const Sequence& sequence);

/// A CDU's feed is cut into runs wherever one of its transfers starts or ends. What is kept is added, and what the
/// case no longer allows is left out.
Sequence toSequence(const ScaledPlant& plant, const Schedule& schedule);

}  // namespace crudeline::refinery
