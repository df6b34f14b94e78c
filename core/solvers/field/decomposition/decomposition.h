#pragma once

#include "solvers/field/decomposition/lagrange_multipliers.h"
#include "solvers/field/decomposition/scenario_task.h"
#include "solvers/search/search.h"

namespace crudeline::field {

/// The bound by scenarios: rounds in which every scenario is solved apart, in batches on any free core.
/// The first round has no prices, and gives the value of perfect information. Many quick ones then look for good
/// prices, and a last one solves the scenarios more exactly at the best of them.
class Decomposition {
public:
    Decomposition(const ScaledField& field, search::Search& search);

    /// Starts one batch. False where all batches of the round are already under way, or the last round is done.
    bool startBatch();

    int roundsDone() const { return rounds_; }
    bool hasEnded() const { return round_ == Round::Last && unanswered_ == 0; }

    /// In the user's money.
    Range perfectInformation() const { return perfectInformation_; }

private:
    enum class Round { Foresight, Quick, Last };

    void beginRound();
    void absorb(const std::vector<int>& batch, const ScenarioAnswers& answers);
    void endRound();

    const ScaledField& field_;
    search::Search& search_;
    LagrangeMultipliers multipliers_;
    Round round_ = Round::Foresight;
    std::vector<int> waiting_;
    std::vector<Range> values_;  ///< By scenario: from a known value to a bound.
    int unanswered_ = 0;
    int rounds_ = 0;
    int fruitlessRounds_ = 0;
    double roundStart_ = 0;
    double roundSeconds_ = 0;  ///< What the round may take.
    double bestBound_ = infinity;
    double learntPolicy_ = -infinity;
    Range perfectInformation_;
};

}  // namespace crudeline::field
