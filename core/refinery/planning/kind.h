#pragma once

#include "kind/case_kind.h"
#include "refinery/replay/replay.h"

namespace crudeline::refinery {

const CaseKind& kind();

/// Downcasts for code that handles only refineries. Each throws bad_cast for another kind of case.
const Case& caseOf(const CheckedCase& checked);
const Replay& replayOf(const EvaluatedPlan& evaluated);

}  // namespace crudeline::refinery
