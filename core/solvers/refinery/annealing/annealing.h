#pragma once

#include <functional>

#include "solvers/refinery/sequence/sequence_optimiser.h"

namespace crudeline::refinery {

struct AnnealingOptions {
    double seconds = 1;
    /// Cooling ends after this many moves per transfer or after `seconds`, whichever comes first.
    double movesPerLeg = 100;
    double temperature = 0.02;  ///< The starting temperature, in the money of the scaled plant.
    int seed = 1;
    std::vector<int> avoided = {};  ///< Line-up patterns that other tasks have already searched.
    bool tidies = false;            ///< Also penalises unsteady rates and late unloading.
    bool stopsAtFirst = false;      ///< Stops at the first valid schedule.
    /// Only operations in this time window are changed.
    Range window = {};
    /// Called with each feasible sequence that is the best so far. Returns whether the replay accepts it.
    std::function<bool(const ScoredSequence&)> onImprovement = {};
};

struct AnnealingResult {
    std::optional<ScoredSequence> best;  ///< The best that was accepted.
    ScoredSequence leastViolating;
    int moves = 0;
};

/// Simulated annealing over sequences. Limits may be violated on the way, under a penalty that rises while they stay
/// violated. From an empty sequence, it builds a schedule by repeatedly repairing the earliest violation.
AnnealingResult anneal(const ScaledPlant& plant, const Sequence& start, const AnnealingOptions& options);

}  // namespace crudeline::refinery
