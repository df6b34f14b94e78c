#include "solvers/refinery/tasks.h"

#include <fmt/format.h>

#include "optim/outer_approximation.h"
#include "refinery/planning/kind.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/bound/balance_bound.h"
#include "solvers/refinery/causes.h"
#include "solvers/refinery/events/event_model.h"
#include "solvers/refinery/sequence/transfers.h"
#include "study/settings.h"

namespace crudeline::refinery {
namespace {

using search::TaskContext;

class RefineryTasks {
public:
    explicit RefineryTasks(const Study& study)
        : file_(study.file()),
          plant_(caseOf(study.checked())),
          scaled_(study.file()),
          settings_(Settings::of(study.file())) {}

    double operator()(const BalanceBoundTask& /*task*/, const TaskContext& context) const {
        return balanceBound(scaled_, context.seconds, [&](double bound) {
            bound == -infinity ? context.reporter.impossible() : context.reporter.bound(bound);
        });
    }

    AnnealingTask::Answer operator()(const AnnealingTask& task, const TaskContext& context) const {
        const Sequence start = toSequence(scaled_, task.start.is_null() ? Schedule() : readSchedule(task.start));
        const search::Reporter silent([](const Message&) {});
        const search::Reporter& reporter = settings_.eventAverage || settings_.events ? silent : context.reporter;
        const AnnealingResult result =
            anneal(scaled_, start,
                   {.seconds = context.seconds,
                    .movesPerLeg = task.movesPerLeg,
                    .temperature = task.temperature,
                    .seed = context.seed,
                    .avoided = task.avoidedPatterns,
                    .onImprovement = [&](const ScoredSequence& scored) {
                        // One that is known to be a hair off may yet pass.
                        return offer(toSchedule(scaled_, scored.sequence), reporter, scored.violations.empty());
                    }});
        const ScoredSequence& last = result.best ? *result.best : result.leastViolating;
        return {toJson(toSchedule(scaled_, last.sequence)),
                result.best ? 0 : last.violation,
                last.money * scaled_.moneyUnit,
                lineupPattern(scaled_, last.sequence),
                result.moves,
                result.best ? std::vector<Conflict>() : describeConflicts(scaled_, last.violations)};
    }

    CausesTask::Answer operator()(const CausesTask& task, const TaskContext& context) const {
        return provenCauses(file_, readSchedule(task.start), context.seconds, context.seed);
    }

    Range operator()(const EventModelTask& task, const TaskContext& context) const {
        const bool wholeAlgorithm = settings_.method != Method::FullModel;
        const EventModel events = buildEventModel(scaled_, {task.events, settings_.eventAverage});
        const auto accept = [&](const optim::Values& values) {
            const double value = events.model.objective.at(values) * scaled_.moneyUnit;
            return offer(events.scheduleOf(scaled_, values), context.reporter, true,
                         settings_.eventAverage ? std::optional(value) : std::nullopt);
        };
        const auto log = [&](const std::string& text) {
            context.reporter.log(fmt::format("{} events: {}", task.events, text));
        };
        const auto result = optim::solveByOuterApproximation(events.model, {.seconds = context.seconds,
                                                                            .gap = settings_.gap,
                                                                            .contraction = wholeAlgorithm,
                                                                            .lagrangeanCuts = wholeAlgorithm,
                                                                            .seed = context.seed,
                                                                            .accept = accept,
                                                                            .log = log});
        return Range{result.objective, result.bound}.times(scaled_.moneyUnit);
    }

private:
    /// Replays the schedule, and reports it if it is valid.
    bool offer(const Schedule& schedule, const search::Reporter& reporter, bool isTakenForValid,
               std::optional<double> modelObjective = {}) const {
        const Verdict verdict = replay(plant_, schedule).verdict;
        if (!verdict.valid()) {
            if (isTakenForValid) reporter.rejection(verdict.broken.front().message);
            return false;
        }
        Json plan = toJson(schedule);
        if (modelObjective) plan["model_objective"] = *modelObjective;
        reporter.plan(
            plan, verdict.objective(),
            modelObjective.value_or(verdict.objective() - tidinessCost * scaled_.moneyUnit * count(schedule)));
        return true;
    }

    const Json& file_;
    const Case& plant_;
    ScaledPlant scaled_;
    Settings settings_;
};

}  // namespace

search::TaskTable refineryTasks(const Study& study) {
    search::TaskTable table;
    table.add<BalanceBoundTask, AnnealingTask, CausesTask, EventModelTask>(
        std::make_shared<const RefineryTasks>(study));
    return table;
}

}  // namespace crudeline::refinery
