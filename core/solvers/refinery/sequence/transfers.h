#pragma once

#include "solvers/refinery/sequence/sequence.h"

/// The transfers that the legs of a sequence make: its schedule, and back.
namespace crudeline::refinery {

struct LegAt {
    int op;
    int leg;
};

/// One transfer: a leg, or the legs of successive runs that continue one another.
using Chain = std::vector<LegAt>;

struct Size {
    double volume = 0;
    double duration = 0;
};
Size sizeOf(const Sequence& sequence, const Chain& chain);

/// Those on the pipes that favour long ones.
std::vector<Chain> chainsOf(const ScaledPlant& plant, const Sequence& sequence);

/// The same, where two that happen to follow one another at the same rate are one too, unless each may stand for an
/// issued one.
std::vector<Chain> paidTransfers(const ScaledPlant& plant, const Sequence& sequence);

/// Whether it is below its pipe's least volume or duration, wherever it lies.
bool isShort(const ScaledPlant& plant, const Sequence& sequence, const Chain& chain);

/// Where a transfer lies at an edge of the horizon that lifts some of its minimums, and at the start its cost.
struct Exemption {
    bool atStart = false;
    bool atEnd = false;
};
Exemption exemptionOf(const ScaledPlant& plant, const Sequence& sequence, const Chain& chain);

/// Whether every transfer is as large and as long as it must be, and every run that has changed as long.
bool meetsMinimums(const ScaledPlant& plant, const Sequence& sequence);

/// Lets a leg continue the one before it where that saves a cost or meets a minimum, and only there.
void markContinuations(const ScaledPlant& plant, Sequence& sequence);

/// With an open end, moves a transfer that is too short to the horizon, where it is near enough.
void moveStubsToTheEnd(const ScaledPlant& plant, Sequence& sequence);

/// The share of the vessel's cargo that the sequence leaves aboard.
double shareAboard(const ScaledPlant& plant, const Sequence& sequence, int vessel);

Schedule toSchedule(const ScaledPlant& plant, const Sequence& sequence);

/// A CDU's feed is cut into runs wherever one of its transfers starts or ends. What is kept is added, and what the
/// case no longer allows is left out.
Sequence toSequence(const ScaledPlant& plant, const Schedule& schedule);

}  // namespace crudeline::refinery
