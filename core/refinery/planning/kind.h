#pragma once

#include "kind/case_kind.h"
#include "refinery/replay/replay.h"

namespace crudeline::refinery {

const CaseKind& kind();

/// For code that is about refineries alone. Each throws std::bad_cast for another kind.
const Case& caseOf(const CheckedCase& checked);
const Replay& replayOf(const EvaluatedPlan& evaluated);

}  // namespace crudeline::refinery
