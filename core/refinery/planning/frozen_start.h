#pragma once

#include "refinery/case.h"

/// Kept transfers against the morning's facts. A tank has less than was planned, or a ship is late, and what was
/// frozen yesterday can no longer take place.
namespace crudeline::refinery {

bool keeps(const Json& lock);
Transfer transferOf(const Json& lock, double horizon);
/// At the same rate, up to this time at the latest.
Transfer cutAt(Transfer transfer, double time);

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

}  // namespace crudeline::refinery
