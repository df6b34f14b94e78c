#pragma once

#include "field/simulation/scaled_field.h"

namespace crudeline::field {

struct PolicyAnnealingOptions {
    double seconds = 1;
    double moves = 1e5;        ///< It cools over this many moves, or over the time, if that is less.
    double temperature = 0.3;  ///< At the start, as a share of what a well costs.
    int seed = 1;
};

/// Simulated annealing over the designs of all scenarios. A change is made together in all scenarios that cannot yet be
/// told apart when it first shows, and only they are played again. The result is of the same kind as `start`.
Policy annealPolicy(const ScaledField& field, const Policy& start, const PolicyAnnealingOptions& options);

}  // namespace crudeline::field
