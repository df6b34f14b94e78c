#pragma once

#include "field/simulation/scaled_field.h"

namespace crudeline::field {

struct PolicyAnnealingOptions {
    double seconds = 1;
    double moves = 1e5;        ///< Cooling ends after this many moves or after `seconds`, whichever comes first.
    double temperature = 0.3;  ///< The starting temperature, as a fraction of the cost of a well.
    int seed = 1;
};

/// Simulated annealing over the designs of all scenarios. A change applies to all scenarios that are indistinguishable
/// when it first takes effect, and only those are simulated again. The result is adaptive if `start` is.
Policy annealPolicy(const ScaledField& field, const Policy& start, const PolicyAnnealingOptions& options);

}  // namespace crudeline::field
