#pragma once

#include <cstdint>

#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

struct Leg {
    int pipe;
    double volume;
    bool isKept = false;     ///< The user has locked its rate.
    bool continues = false;  ///< It is one transfer with the same pipe's leg in the run before, and so has its rate.
};

/// Flows that start and end together: an unloading, a tank-to-tank transfer, or a run of a CDU. A run has a leg for
/// each tank in its line-up. The others have one, or on a line one for each source and destination.
struct Operation {
    std::uint32_t id = 0;  ///< Stays the same through changes, so that the LP can recall its basis.
    PipeKind kind = PipeKind::Transfer;
    std::vector<Leg> legs;  ///< In order of their pipes.
    int parcel = 0;
    Range time{0, 0};
    Range window{0, 0};        ///< The stretch between outages in which it stays.
    bool changed = true;       ///< Its time and volumes are only a guess.
    bool isKept = false;       ///< An unloading or a tank transfer whose time is locked. A kept feed is a leg of runs.
    bool leavesCargo = false;  ///< Its vessel stays at the berth past the horizon.

    bool isRun() const { return kind == PipeKind::Feed; }
    double middle() const { return (time.low + time.high) / 2; }
    int pipe() const { return legs.front().pipe; }
    double volume() const;
    double rateOf(const Leg& leg) const { return leg.volume / std::max(time.width(), 1e-9); }
    /// The position of its leg on this pipe, or -1.
    int legOn(int pipe) const;
};

/// A schedule as a list of priorities: of two operations that cannot overlap, the earlier in the list comes first.
/// Given the list, the times and volumes are a linear program, but for the blends.
using Sequence = std::vector<Operation>;

/// Whether the same tanks feed both runs.
bool haveSameLineup(const ScaledPlant& plant, const Operation& a, const Operation& b);

/// The sources and the destinations that some legs on one line have, each once.
struct LineLoad {
    std::vector<int> sources;  ///< A vessel or a CDU stands as the complement of its position.
    std::vector<int> destinations;
    Range rate{0, 0};  ///< What the legs can carry together.

    void add(const ScaledPlant& plant, const Operation& operation, int line);
    bool fitsOn(const Line& line) const {
        return count(sources) <= line.maxSources && count(destinations) <= line.maxDestinations;
    }
    bool isEnoughFor(const Line& line) const { return count(sources) >= line.minSources && rate.high >= line.rate.low; }
};

/// Whether a run may leave it to other operations to bring this line up to its lowest rate and its fewest sources.
inline bool sharesMinimums(const Operation& operation, const Line& line) {
    return operation.isRun() && line.maxDestinations > 1;
}

/// A briefer run has vanished.
constexpr double briefestRun = 1e-5;

/// Whether its legs can flow together.
bool isPossible(const ScaledPlant& plant, const Operation& operation);

/// Orders the operations by their middles, which keeps the order of any two that do not overlap.
void sortByTime(Sequence& sequence);

/// Sets the operation's window to the stretch between its pipes' closures that is nearest to its middle.
/// A run also stays within one of the CDU's feed spans, and takes in the feeds that are kept there.
/// False where there is none, or the operation is not possible.
bool fitWindow(const ScaledPlant& plant, Operation& operation);

/// Puts the kept unloadings and tank transfers back as they are locked, whatever a move has done to them, and sorts.
void restoreKept(const ScaledPlant& plant, Sequence& sequence);

/// A number that stands for the order of the line-ups at each CDU, which shapes a schedule more than anything else.
int lineupPattern(const ScaledPlant& plant, const Sequence& sequence);

}  // namespace crudeline::refinery
