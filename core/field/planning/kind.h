#pragma once

#include "field/replay/replay.h"
#include "kind/case_kind.h"

namespace crudeline::field {

const CaseKind& kind();

/// For code that is about fields alone. Each throws std::bad_cast for another kind.
const Case& caseOf(const CheckedCase& checked);
const Policy& policyOf(const EvaluatedPlan& evaluated);
const Replay& replayOf(const EvaluatedPlan& evaluated);

}  // namespace crudeline::field
