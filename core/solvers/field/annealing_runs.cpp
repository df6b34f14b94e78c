#include "solvers/field/annealing_runs.h"

#include "solvers/field/concept_survey.h"
#include "solvers/field/exact/full_model.h"

namespace crudeline::field {

AnnealingRuns::AnnealingRuns(const ScaledField& field, search::Search& search)
    : field_(field),
      search_(search),
      settings_(search.settings()),
      random_(settings_.seed),
      isLargeProject_(isLargeProject(field)) {}

bool AnnealingRuns::isSurveying() const {
    return isLargeProject_ && runs_ < search_.cores() + surveyRuns;
}

bool AnnealingRuns::isOnFirstPolicy() const {
    return isLargeProject_ && runs_ <= search_.cores() + surveyRuns;
}

bool AnnealingRuns::isDue() const {
    const double share = isGaining() ? 0.33 : 0.1;
    return pays() && running_ < mostCores() && secondsUsed_ < share * search_.cores() * search_.elapsed();
}

AnnealingTask AnnealingRuns::nextTask(double incumbentValue) {
    const bool adaptive = settings_.adaptive;
    const int branches = adaptive ? count(field_.realisations) : 1;
    const Json& start = runs_ == 0 ? search_.startingPlan() : search_.bestPlan();
    const bool isSurvey = isSurveying();
    const bool onBranches =
        branches > 1 && !field_.isContinuous && runs_ > search_.cores() && search_.best() > branchesSolvedAt_;
    if (onBranches) return {.adaptive = adaptive, .start = start, .incumbentValue = incumbentValue};

    const bool fresh =
        start.is_null() || (runs_ > 0 && (isFirst() || isSurvey || (!isLargeProject_ && random_.chance(0.5))));
    const double size = 1.0 * count(field_.wells) * field_.periods * std::sqrt(branches);
    const double warmth = fresh ? 0.5 : isLargeProject_ || branches > 30 ? 0.1 : field_.isContinuous ? 0.2 : 0.5;
    const bool isEarly = isOnFirstPolicy() || (isLargeProject_ && search_.remaining() > 0.4 * settings_.timeLimit);
    return {.adaptive = adaptive,
            .start = fresh ? Json() : start,
            .moves = size * std::min(100 * std::pow(1.4, runs_), 3000.0),
            .temperature = warmth * std::exp(fresh ? random_.between(-0.5, isSurvey ? 0 : 1) : random_.between(-2, 0)),
            .polishFrom = isEarly ? infinity : bestSimulated_ - 0.01 * std::abs(bestSimulated_),
            .incumbentValue = incumbentValue,
            .surveyLimits =
                isSurvey && !isFirst() ? surveyLimits(field_, runs_ - search_.cores(), start) : std::vector<int>()};
}

double AnnealingRuns::nextSeconds() const {
    return isFirst() ? std::min(1.5 + 0.005 * count(field_.realisations), settings_.timeLimit / 4)
                     : settings_.timeLimit / (isSurveying() ? 15 : 5);
}

bool AnnealingRuns::startNext(double incumbentValue) {
    const AnnealingTask task = nextTask(incumbentValue);
    const double seconds = nextSeconds();
    const bool onBranches = task.moves == 0;
    if (onBranches) branchesSolvedAt_ = infinity;
    ++runs_;
    ++running_;
    search_.start(task, seconds, [this, onBranches, began = search_.elapsed()](const auto& answer) {
        --running_;
        secondsUsed_ += search_.elapsed() - began;
        if (onBranches) branchesSolvedAt_ = search_.best() + 1e-4 * std::abs(search_.best());
        if (!onBranches && answer) bestSimulated_ = std::max(bestSimulated_, answer->simulated);
        noteGain();
    });
    return true;
}

void AnnealingRuns::noteGain() {
    const double best = search_.best();
    if (best > bestAtLastGain_ + 5e-4 * std::abs(best)) runsAtLastLeap_ = runs_;
    if (best > bestAtLastGain_ + 1e-5 * std::abs(best)) {
        bestAtLastGain_ = best;
        runsAtLastGain_ = runs_;
    }
}

}  // namespace crudeline::field
