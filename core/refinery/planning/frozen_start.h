#pragma once

#include "refinery/case.h"

/// Checks the kept transfers against updated data. If a tank holds less than planned, or a ship is late, a transfer
/// that was frozen yesterday may have become infeasible.
namespace crudeline::refinery {

bool keeps(const Json& lock);
Transfer transferOf(const Json& lock, double horizon);
/// Truncates the transfer at this time, and keeps its rate.
Transfer cutAt(Transfer transfer, double time);

/// A rule that the frozen transfers break, whatever follows them.
struct FrozenViolation {
    int lock = -1;  ///< The lock of the kept transfer that is involved. -1 if there is none, as for an unfed CDU.
    std::string rule;
    std::string id;
    double time = 0;
    std::string cause;
};

/// Returns the rules that the frozen transfers break, the earliest first. Needs a file without problems.
std::vector<FrozenViolation> frozenViolations(const Json& caseFile);

}  // namespace crudeline::refinery
