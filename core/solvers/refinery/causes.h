#pragma once

#include "kind/findings.h"
#include "refinery/schedule.h"

namespace crudeline::refinery {

/// Finds what stands in the way of a schedule by solving without it: the least volumes and durations of transfers, or a
/// ship that has little time. The search cannot name these itself, since it never breaks them but other limits instead.
std::vector<Conflict> provenCauses(const Json& caseFile, const Schedule& start, double seconds, int seed);

}  // namespace crudeline::refinery
