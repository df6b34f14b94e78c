#pragma once

#include "common/plan_reading.h"
#include "refinery/case.h"

namespace crudeline::refinery {

/// Crude that flows at a constant rate. Its ends are ids, because a schedule may name a pipe that does not exist.
struct Transfer {
    std::string from;
    std::string to;
    double start = 0;
    double end = 0;
    double volume = 0;
    std::optional<int> parcel = {};  ///< From a vessel; counted from 1.

    std::string line = {};  ///< Empty on a pipe.

    /// "V1 → ST1", or "V1 → ST1 by Dock line".
    std::string route() const { return from + " → " + to + (line.empty() ? "" : " by " + line); }
    Range time() const { return {start, end}; }
    double rate() const { return volume / (end - start); }
};
using Schedule = std::vector<Transfer>;

/// Reads the `transfers` of a result. Throws InputError.
Schedule readSchedule(const Json& result);

Transfer readTransfer(const PlanEntry& entry);

Json toJson(const Transfer& transfer);
/// An object with the key `transfers`.
Json toJson(const Schedule& schedule);

}  // namespace crudeline::refinery
