#pragma once

#include "common/random.h"
#include "field/simulation/production.h"
#include "solvers/field/annealing/design.h"

namespace crudeline::field {

/// Makes one random change to a design, of a kind that a planner would try, and adds the platforms that the change
/// needs. `evaluated` is the final state from simulating the design. The change may turn out to have no effect.
void changeDesign(const Case& field, Design& design, const FieldState& evaluated, Random& random);

/// Puts the investments that the user keeps back into a design, with the platforms that they need.
void restoreKept(const Case& field, Design& design, const FieldState& evaluated, Random& random);

}  // namespace crudeline::field
