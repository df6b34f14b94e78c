#pragma once

#include "field/replay/replay.h"
#include "kind/case_kind.h"

namespace crudeline::field {

const CaseKind& kind();

/// Downcasts for code that handles only fields. Each throws bad_cast for another kind of case.
const Case& caseOf(const CheckedCase& checked);
const Policy& policyOf(const EvaluatedPlan& evaluated);
const Replay& replayOf(const EvaluatedPlan& evaluated);

}  // namespace crudeline::field
