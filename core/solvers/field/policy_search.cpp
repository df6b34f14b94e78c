#include "solvers/field/policy_search.h"

#include "solvers/field/concept_survey.h"
#include "solvers/field/exact/full_model.h"

namespace crudeline::field {
namespace {

constexpr Range restartSpread{-0.5, 1};
constexpr Range surveySpread{-0.5, 0};
constexpr Range improvingSpread{-2, 0};

}  // namespace

double cutoffOf(const Case& field, const search::SharedState& state) {
    return field.issued.empty() ? state.best() : -infinity;
}

AnnealingTasks::AnnealingTasks(const ScaledField& field, const search::SharedState& state,
                               const PolicySearchParameters& parameters)
    : parameters_(parameters),
      field_(field),
      state_(state),
      random_(state.settings().seed),
      branches_(state.settings().adaptive ? count(field.realisations) : 1),
      isLargeProject_(isLargeProject(field)) {}

AnnealingTask AnnealingTasks::taskFrom(Json start, Range spread) {
    const PolicySearchParameters& p = parameters_;
    const search::Budget& budget = state_.budget();
    const double size = 1.0 * count(field_.wells) * field_.periods * std::sqrt(branches_);
    const double temperature = start.is_null()                                  ? p.hotTemperature
                               : isLargeProject_ || branches_ > p.manyScenarios ? p.coolTemperature
                               : field_.isContinuous                            ? p.continuousTemperature
                                                                                : p.hotTemperature;
    const bool polishes = !isLargeProject_ || budget.remaining() <= p.polishingShare * budget.limit();
    return {.adaptive = state_.settings().adaptive,
            .start = std::move(start),
            .moves = size * std::min(p.moves.low * std::pow(p.movesGrowth, made_), p.moves.high),
            .temperature = temperature * std::exp(random_.between(spread.low, spread.high)),
            .polishFrom = polishes ? bestSimulated_ - p.polishWithin * std::abs(bestSimulated_) : infinity,
            .incumbentValue = cutoffOf(field_, state_)};
}

search::Job AnnealingTasks::jobOf(const AnnealingTask& task, double seconds) {
    ++made_;
    return search::makeJob(task, seconds, [this, solvesBranches = task.moves == 0](const auto& answer) {
        const double best = state_.best();
        if (solvesBranches)
            branchesSolvedAt_ = best + 10 * parameters_.leastGain * std::abs(best);
        else if (answer)
            bestSimulated_ = std::max(bestSimulated_, answer->simulated);
        if (best > bestAtLastGain_ + parameters_.leastGain * std::abs(best))
            std::tie(bestAtLastGain_, madeAtLastGain_) = std::pair(best, made_);
    });
}

search::Job AnnealingTasks::first() {
    const Json start = made_ == 0 ? state_.startingPlan() : Json();
    const double seconds = parameters_.firstSeconds + parameters_.firstSecondsPerScenario * count(field_.realisations);
    const Range spread = !start.is_null() ? improvingSpread : isLargeProject_ ? surveySpread : restartSpread;
    return jobOf(taskFrom(start, spread), std::min(seconds, parameters_.firstShare * state_.budget().limit()));
}

search::Job AnnealingTasks::survey(int position) {
    AnnealingTask task = taskFrom({}, surveySpread);
    task.surveyLimits = surveyLimits(field_, position, state_.bestPlan());
    return jobOf(task, parameters_.surveyShare * state_.budget().limit());
}

search::Job AnnealingTasks::next(bool mayRestart) {
    const double seconds = parameters_.taskShare * state_.budget().limit();
    if (branches_ > 1 && !field_.isContinuous && made_ > state_.budget().cores() && state_.best() > branchesSolvedAt_) {
        branchesSolvedAt_ = infinity;
        return jobOf({.start = state_.bestPlan(), .incumbentValue = cutoffOf(field_, state_)}, seconds);
    }
    const bool restarts =
        !state_.hasPlan() || (mayRestart && !isLargeProject_ && random_.chance(parameters_.chanceOfRestart));
    return jobOf(restarts ? taskFrom({}, restartSpread) : taskFrom(state_.bestPlan(), improvingSpread), seconds);
}

FirstPolicy::FirstPolicy(const ScaledField& field, const search::SharedState& state, AnnealingTasks& tasks)
    : Subsolver(state, {"first policy"}),
      tasks_(tasks),
      hasQuickTasks_(field.realisations.size() > 1 && !isLargeProject(field)) {}

bool FirstPolicy::hasTask() const {
    const PolicySearchParameters& parameters = tasks_.parameters();
    const bool isQuick = hasQuickTasks_ && budget().elapsed() < parameters.quickShare * budget().limit();
    return started() < budget().cores() + (isQuick ? parameters.quickTasks : 0);
}

search::Job FirstPolicy::makeTask(const search::Allowance& /*allowance*/) {
    return started() < budget().cores() ? tasks_.first() : tasks_.next();
}

bool ConceptSurvey::hasTask() const {
    return started() < surveyedConcepts;
}

}  // namespace crudeline::field
