#pragma once

#include "common/random.h"
#include "field/simulation/scaled_field.h"
#include "solvers/field/tasks.h"
#include "solvers/search/search.h"

namespace crudeline::field {

/// Chooses each next run of annealing, and tells from the past ones whether more would pay.
///
/// Short runs come first, then longer ones: from nothing, from the best plan, or the best plan's branches in CBC.
class AnnealingRuns {
public:
    AnnealingRuns(const ScaledField& field, search::Search& search);

    /// `incumbentValue` is the value that a policy must beat to be of interest. Always true.
    bool startNext(double incumbentValue);

    int started() const { return runs_; }
    /// Whether a large project has yet to survey its concepts and anneal the best, which precedes its side questions.
    bool isOnFirstPolicy() const;
    /// Whether one of the last runs gained enough to count beside the bound's gains.
    bool isGaining() const { return runs_ - runsAtLastLeap_ < 4; }
    bool pays() const { return runs_ - runsAtLastGain_ < std::max(12, runsAtLastGain_); }
    /// Beside a bound that is still falling, annealing gets a third of the time while it gains, and else a tenth.
    bool isDue() const;
    int coresLeftOver() const { return std::max(1, search_.cores() - mostCores()); }

private:
    int mostCores() const { return std::max(1, search_.cores() / 3); }
    bool isFirst() const { return runs_ < search_.cores(); }
    bool isSurveying() const;
    AnnealingTask nextTask(double incumbentValue);
    double nextSeconds() const;
    void noteGain();

    const ScaledField& field_;
    search::Search& search_;
    const Settings& settings_;
    Random random_;
    bool isLargeProject_;

    int runs_ = 0;
    int running_ = 0;
    double secondsUsed_ = 0;
    int runsAtLastGain_ = 0;
    int runsAtLastLeap_ = 0;
    double bestAtLastGain_ = -infinity;
    double bestSimulated_ = -infinity;
    double branchesSolvedAt_ = -infinity;
};

}  // namespace crudeline::field
