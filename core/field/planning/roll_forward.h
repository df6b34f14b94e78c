#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// Returns the case file with the field's state in one scenario at the start of `period`, which becomes the first
/// period. The rest of the policy is its `result`. An uncertainty that is known by then keeps only the scenario's
/// outcome.
Json startingIn(Json caseFile, const Case& field, const Policy& policy, int scenario, int period);

/// Extends the case to more periods. Each series continues at its last value, and the wells of the case's `result` are
/// shut in for the new periods. Throws InputError.
Json withPeriods(Json caseFile, double periods, Notes& notes);

/// Call this after a case has grown from `before` periods. An outcome that became known only after the old last period
/// then becomes known only after the new last period.
void keepUnknownToTheEnd(Json& caseFile, double before);

}  // namespace crudeline::field
