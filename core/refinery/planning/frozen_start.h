#pragma once

#include "refinery/case.h"

/// Kept transfers against the morning's facts. A tank has less than was planned, or a ship is late, and what was
/// frozen yesterday can no longer take place.
namespace crudeline::refinery {

/// A rule that the frozen transfers break, whatever follows them.
struct Misfit {
    int lock = -1;  ///< The kept transfer that it is met in. -1 where a CDU has none.
    std::string rule;
    std::string id;
    double time = 0;
    std::string cause;
};

/// The earliest first. Needs a file without problems.
std::vector<Misfit> frozenMisfits(const Json& caseFile);

/// Frozen only up to `time`. What was kept after that, up to the old time, is free again.
Json thawedFrom(Json caseFile, double time);

/// The case with kept transfers that fit. One that is a little too large is slowed; otherwise the frozen time ends
/// where it no longer fits, and a later lock is released. Needs a file that has passed the attribute tables.
Json withFittingLocks(Json caseFile, Notes& notes);

}  // namespace crudeline::refinery
