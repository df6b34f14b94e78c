#pragma once

#include <functional>

#include "solvers/refinery/sequence/sequence_optimiser.h"

namespace crudeline::refinery {

struct AnnealingOptions {
    double seconds = 1;
    double movesPerLeg = 100;   ///< It cools over this many moves for each transfer, or over the time, if that is less.
    double temperature = 0.02;  ///< At the start, in the money of the scaled plant.
    int seed = 1;
    std::vector<int> avoided = {};  ///< Line-up patterns that other runs have already searched.
    bool tidies = false;            ///< It also prices unsteady rates and late unloading.
    bool stopsAtFirst = false;      ///< Any schedule will do.
    /// Only what lies in this time is changed.
    Range window = {};
    /// Sees each sequence that meets every limit and is the best so far. Returns whether the replay accepts it.
    std::function<bool(const ScoredSequence&)> onImprovement = {};
};

struct AnnealingResult {
    std::optional<ScoredSequence> best;  ///< The best that was accepted.
    ScoredSequence leastViolating;
    int moves = 0;
};

/// Simulated annealing over sequences. Limits may be broken on the way, at a price that rises while they stay broken.
/// From an empty sequence it builds a schedule by mending the earliest violation, again and again.
AnnealingResult anneal(const ScaledPlant& plant, const Sequence& start, const AnnealingOptions& options);

}  // namespace crudeline::refinery
