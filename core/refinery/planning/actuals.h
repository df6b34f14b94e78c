#pragma once

#include "refinery/replay/replay.h"

/// What really flowed since the start, which need not be what was planned, nor keep the rules.
namespace crudeline::refinery {

/// Throws an InputError that names the flow and the cause.
[[noreturn]] void refuseFlow(const Case& plant, const Transfer& flow, const std::string& cause);

/// The planned transfers before this time, in order of their start. One that is under way then is cut off.
Schedule plannedUpTo(const Replay& planned, double time);

/// Reads entries of the form of a case's `actuals` as flows between 0 and `time`. Names get the case's spelling, and
/// each flow its line. Throws an InputError that names the flow.
Schedule flowsIn(const Json& entries, const Case& plant, const Replay& planned, double time, Notes& notes);

/// Like `startingAt`, for flows from `flowsIn`. The new case keeps the record under `actuals`. Limits that the flows
/// have made impossible to keep are eased, each with a note. A tank may end overfull. Throws InputError if a tank or a
/// vessel sends crude that it does not have.
Json startingAfter(Json caseFile, const Replay& planned, const Schedule& flows, double time, Notes& notes);

}  // namespace crudeline::refinery
