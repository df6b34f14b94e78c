#include "solvers/refinery/tasks.h"

#include <fmt/format.h>

#include "optim/outer_approximation.h"
#include "refinery/replay/replay.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/bound/balance_bound.h"
#include "solvers/refinery/events/event_model.h"
#include "solvers/refinery/sequence/conflicts.h"

namespace crudeline::refinery {
namespace {

class RefineryTasks {
public:
    RefineryTasks(const Case& plant, const Settings& settings) : plant_(plant), scaled_(plant), settings_(settings) {}

    Json operator()(const Json& task, const search::Reporter& reporter) const {
        if (task["task"] == "annealing") return runAnnealing(task, reporter);
        if (task["task"] == "event model") return runEventModel(task, reporter);
        balanceBound(scaled_, task["seconds"],
                     [&](double bound) { bound == -infinity ? reporter.impossible() : reporter.bound(bound); });
        return Json::object();
    }

private:
    /// Replays the schedule, and reports it if it is valid.
    bool offer(const Schedule& schedule, const search::Reporter& reporter,
               std::optional<double> modelObjective = {}) const {
        const Verdict verdict = replay(plant_, schedule).verdict;
        if (!verdict.valid()) return false;
        Json plan = toJson(schedule);
        if (modelObjective) plan["model_objective"] = *modelObjective;
        reporter.plan(
            plan, verdict.objective(),
            modelObjective.value_or(verdict.objective() - tidinessCost * scaled_.moneyUnit * count(schedule)));
        return true;
    }

    Json runAnnealing(const Json& task, const search::Reporter& reporter) const {
        const Sequence start = toSequence(scaled_, task["start"].is_null() ? Schedule() : readSchedule(task["start"]));
        const bool reports = !settings_.eventAverage && !settings_.events;
        const AnnealingResult result =
            anneal(scaled_, start,
                   {.seconds = task["seconds"],
                    .movesPerLeg = task["moves"],
                    .temperature = task["temperature"],
                    .seed = task["seed"],
                    .avoided = task["avoided"].get<std::vector<int>>(),
                    .onImprovement = [&](const ScoredSequence& scored) {
                        return offer(toSchedule(scaled_, scored.sequence),
                                     reports ? reporter : search::Reporter([](const Json&) {}));
                    }});
        const ScoredSequence& last = result.best ? *result.best : result.leastStrained;
        Json answer = {{"plan", toJson(toSchedule(scaled_, last.sequence))},
                       {"violation", result.best ? 0 : last.violation},
                       {"objective", last.money * scaled_.moneyUnit},
                       {"pattern", lineupPattern(scaled_, last.sequence)},
                       {"moves", result.moves}};
        if (!result.best) answer["conflicts"] = describeConflicts(scaled_, last.strains);
        return answer;
    }

    Json runEventModel(const Json& task, const search::Reporter& reporter) const {
        const bool wholeAlgorithm = settings_.method != Method::FullModel;
        const EventModel events = buildEventModel(scaled_, {task["events"], settings_.eventAverage});
        const auto result = optim::solveByOuterApproximation(
            events.model, {.seconds = task["seconds"],
                           .gap = settings_.gap,
                           .known = numberAt(task, "known").value_or(-infinity) / scaled_.moneyUnit,
                           .contraction = wholeAlgorithm,
                           .lagrangeanCuts = wholeAlgorithm,
                           .seed = task["seed"],
                           .accept =
                               [&](const optim::Values& values) {
                                   const double value = events.model.objective.at(values) * scaled_.moneyUnit;
                                   return offer(events.scheduleOf(scaled_, values), reporter,
                                                settings_.eventAverage ? std::optional(value) : std::nullopt);
                               },
                           .log =
                               [&](const std::string& text) {
                                   reporter.log(fmt::format("{} events: {}", task["events"].dump(), text));
                               }});
        return {{"objective", jsonNumber(result.objective * scaled_.moneyUnit)},
                {"bound", jsonNumber(result.bound * scaled_.moneyUnit)}};
    }

    const Case& plant_;
    ScaledPlant scaled_;
    Settings settings_;
};

}  // namespace

search::TaskRunner taskRunner(const Case& plant, const Settings& settings) {
    return RefineryTasks(plant, settings);
}

optim::DescribedModel completeModel(const Case& plant, const Settings& settings) {
    const ScaledPlant scaled(plant);
    const int events = settings.events.value_or(fewestEvents(scaled) + 2);
    optim::Model model = buildEventModel(scaled, {events, settings.eventAverage}).model;
    model.objective = scaled.moneyUnit * model.objective;
    std::vector<std::string> legend{
        fmt::format("The event model with {} events. The objective is in the case's money.", events),
        fmt::format("Times are in units of {}, volumes in units of {}.", scaled.timeUnit, scaled.volumeUnit),
        "Names count pipes, tanks, vessels, CDUs and events from 1."};
    for (const int p : indices(plant.pipes))
        legend.push_back(
            fmt::format("pipe {}: {} to {}", p + 1, plant.sourceId(plant.pipes[p]), plant.targetId(plant.pipes[p])));
    for (const int t : indices(plant.tanks)) legend.push_back(fmt::format("tank {}: {}", t + 1, plant.tanks[t].id));
    return {std::move(model), std::move(legend)};
}

}  // namespace crudeline::refinery
