#pragma once

#include "solvers/field/commitment_prices.h"
#include "solvers/search/search.h"

namespace crudeline::field {

/// The bound by scenarios: rounds in which every scenario is solved apart, in batches on any free core.
/// The first round has no prices, so it gives the value of perfect information.
class Decomposition {
public:
    Decomposition(const ScaledField& field, search::Search& search);

    /// Starts one batch. False where all batches of the round are already under way.
    bool startBatch();

    int roundsDone() const { return rounds_; }
    bool stillPays() const { return !prices_.hasConverged() && fruitlessRounds_ < 12; }

    /// In the user's money.
    Range perfectInformation() const { return perfectInformation_; }

private:
    void beginRound();
    void absorb(const std::vector<int>& batch, const Json& answers);
    void endRound();

    const ScaledField& field_;
    search::Search& search_;
    CommitmentPrices prices_;
    std::vector<int> waiting_;
    std::vector<double> bounds_;  ///< By scenario.
    int unanswered_ = 0;
    int rounds_ = 0;
    int fruitlessRounds_ = 0;
    double bestBound_ = infinity;
    double learntPolicy_ = -infinity;
    Range perfectInformation_;
};

}  // namespace crudeline::field
