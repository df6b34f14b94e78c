#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// The case file as the field stands in one scenario at the start of `period`, which becomes the first, with the rest
/// of the policy as its `result`. An uncertainty that is known by then keeps only the scenario's outcome.
Json startingIn(Json caseFile, const Case& field, const Policy& policy, int scenario, int period);

/// The case with more periods. Each series goes on at its last value, and the wells of its `result` stay shut in them.
/// Throws InputError.
Json withPeriods(Json caseFile, double periods, Notes& notes);

/// In a case that has grown from `before` periods, what was known only after the last period still is.
void keepUnknownToTheEnd(Json& caseFile, double before);

}  // namespace crudeline::field
