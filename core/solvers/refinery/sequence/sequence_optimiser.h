#pragma once

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

/// How the search ranks sequences that may break limits.
struct Weights {
    double penalty = 1;  ///< For each volume by which a limit is broken.
    double legCost = 0;  ///< For each transfer, which keeps schedules as plain as an operator's.
};

/// A sequence with exact money and exact violations.
struct ScoredSequence {
    Sequence sequence;
    double money = 0;
    double violation = 0;
    int legs = 0;
    std::vector<Violation> violations;

    double merit(Weights weights) const { return money - weights.penalty * violation - weights.legCost * legs; }
};

/// Finds the best times and volumes for a sequence, by successive linear programs.
class SequenceOptimiser {
public:
    explicit SequenceOptimiser(const ScaledPlant& plant, bool tidies = false) : plant_(plant), model_(plant, tidies) {}

    /// Frees the operations around `focus`, and drops those that are of no use. Nothing where they cannot be timed, or
    /// where the first, optimistic program shows that the merit will stay below `threshold`. In that first program,
    /// operations that were not changed move by at most `radius`, so that it cannot leap over an optimum between
    /// vertices.
    std::optional<ScoredSequence> optimise(const Sequence& sequence, Range focus, Weights weights, double threshold,
                                           double radius = infinity);

    /// Goes on until the limits hold to the last digit, where they can.
    ScoredSequence polish(ScoredSequence scored, Range focus);

    ScoredSequence score(Sequence sequence);
    /// Moves may cut a kept run into pieces. A very brief last piece would hide a step in the rate after it.
    ScoredSequence withKeptRunsJoined(ScoredSequence scored);

private:
    struct Step {
        Sequence sequence;
        double promise;  ///< The linearised merit, without what is only counted.
    };

    std::optional<Step> step(const Sequence& sequence, const Freedom& freedom, double penalty);
    double countedCosts(const Sequence& sequence, Weights weights) const;
    /// Sets the marks on operations and legs that follow from their numbers.
    void settle(Sequence& sequence) const;
    bool dropUseless(Sequence& sequence) const;
    void descend(ScoredSequence& best, Freedom freedom, Weights weights, double threshold, int steps, double precision);

    const ScaledPlant& plant_;
    SequenceModel model_;
    optim::BasisMemory basis_;
};

}  // namespace crudeline::refinery
