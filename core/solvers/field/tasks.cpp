#include "solvers/field/tasks.h"

#include <fmt/format.h>

#include "field/replay/replay.h"
#include "field/scenarios.h"
#include "optim/milp.h"
#include "optim/relaxation.h"
#include "solvers/field/annealing/policy_annealing.h"
#include "solvers/field/decomposition/scenario_task.h"
#include "solvers/field/exact/full_model.h"

namespace crudeline::field {
namespace {

/// A larger LP for the rates of a whole policy takes longer than it is worth.
constexpr double mostRatesToPolish = 40000;

class FieldTasks {
public:
    FieldTasks(const Case& field, const Settings& settings) : field_(field), scaled_(field), settings_(settings) {}

    Json operator()(const Json& task, const search::Reporter& reporter) const {
        if (task["task"] == "annealing") return runAnnealing(task, reporter);
        if (task["task"] == "full model") return runFullModel(task, reporter);
        if (task["task"] == "average plan") return runAveragePlan(task, reporter);
        if (task["task"] == "foresight") return solveWithForesight(scaled_, task);
        return solveWithPrices(scaled_, settings_.adaptive, task);
    }

private:
    /// Replays the policy in the user's units, and reports it if it is valid. Returns its value, or minus infinity.
    double offer(const Policy& policy, const search::Reporter& reporter) const {
        // The LP's round-off may grow with the user's units. A hair less oil then keeps every rule.
        for (const double trim : {0.0, 1e-8, 1e-6}) {
            Policy users{settings_.adaptive, {}, {}};
            for (const Plan& plan : policy.plans) users.plans.push_back(scaled_.toUser(plan, trim));
            const Replay played = replay(field_, users);
            if (!played.verdict.valid()) continue;
            reporter.plan(toJson(field_, users, played.npvs()), played.verdict.objective(), played.verdict.objective());
            return played.verdict.objective();
        }
        return -infinity;
    }

    bool canPolish() const {
        return 1.0 * count(scaled_.realisations) * count(field_.wells) * field_.periods <= mostRatesToPolish;
    }

    Json runAnnealing(const Json& task, const search::Reporter& reporter) const {
        const Stopwatch clock(task["seconds"]);
        Policy policy = idlePolicy(scaled_, task["adaptive"]);
        if (!task["start"].is_null()) {
            policy.plans = readPolicy(field_, task["start"]).plans;
            for (Plan& plan : policy.plans) plan = scaled_.fromUser(plan);
        }
        if (task["moves"] > 0)
            policy = annealPolicy(scaled_, policy,
                                  {0.6 * clock.remaining(), task["moves"], task["temperature"], task["seed"]});
        const double simulated = offer(policy, reporter);
        double value = simulated;
        const auto improve = [&](Policy better) {
            if (const double found = offer(better, reporter); found > value)
                std::tie(value, policy) = std::pair(found, std::move(better));
        };
        if (simulated < numberAt(task, "polish_from").value_or(-infinity)) return {{"value", jsonNumber(value)}};
        if (canPolish()) improve(polish(scaled_, policy, Scope::Free::CapacitiesAndRates, clock.remaining()));
        if (task["moves"] == 0) {
            improve(improveBranches(scaled_, policy, 0.7 * clock.remaining(), task["seed"]));
            if (canPolish()) improve(polish(scaled_, policy, Scope::Free::CapacitiesAndRates, clock.remaining()));
        }
        return {{"value", jsonNumber(value)}, {"simulated", jsonNumber(simulated)}};
    }

    Json runFullModel(const Json& task, const search::Reporter& reporter) const {
        const bool adaptive = task["adaptive"];
        const std::optional<int> part = numberAt(task, "first_revealing");
        double value = numberAt(task, "known").value_or(-infinity);
        const FullModelResult result =
            solveFullModel(scaled_, adaptive,
                           {.seconds = task["seconds"],
                            .gap = settings_.gap,
                            .known = value / scaled_.moneyUnit,
                            .firstRevealing = part,
                            .accept =
                                [&](const Policy& policy) {
                                    const double found = offer(policy, reporter);
                                    value = std::max(value, found);
                                    return std::isfinite(found);
                                },
                            .onBound =
                                [&](double bound) {
                                    if (part)
                                        reporter.partBound(*part, field_.periods + 1, bound * scaled_.moneyUnit);
                                    else if (adaptive == settings_.adaptive)
                                        reporter.bound(bound * scaled_.moneyUnit);
                                }});
        if (result.bound == -infinity && adaptive == settings_.adaptive && !part) reporter.impossible();
        return {{"value", jsonNumber(value)}, {"bound", jsonNumber(result.bound * scaled_.moneyUnit)}};
    }

    /// The best plan for a case without uncertainties, and whether that is proven.
    std::pair<Plan, bool> bestPlanFor(const ScaledField& certain, double seconds, int seed) const {
        const Stopwatch clock(seconds);
        Policy policy = goodPlanFor(certain, seconds, 300, seed);
        const FullModelResult exact = solveFullModel(
            certain, false, {.seconds = clock.remaining(), .gap = 1e-6, .known = valueOf(certain, policy)});
        policy = exact.policy.value_or(policy);
        return {certain.toUser(policy.plans.front()), relativeGap(valueOf(certain, policy), exact.bound) <= 1e-4};
    }

    /// The investments that are best for average values, with the best rates in each scenario.
    Json runAveragePlan(const Json& task, const search::Reporter& reporter) const {
        const Stopwatch clock(task["seconds"]);
        auto [plan, proven] = bestPlanFor(ScaledField(withAverageValues(field_)), clock.remaining() / 2, task["seed"]);
        const Policy policy = playedEverywhere(scaled_, scaled_.fromUser(plan));
        double value = offer(policy, reporter);
        if (!canPolish() || !std::isfinite(value)) return {{"value", jsonNumber(value)}, {"proven", proven}};
        value = std::max(value, offer(polish(scaled_, policy, Scope::Free::Rates, clock.remaining() / 2), reporter));
        const FieldModel rates =
            buildFieldModel(scaled_, {allScenarios(scaled_), false, &policy, 0, Scope::Free::Rates});
        const double bound = optim::solveMilp(optim::relax(rates.model).model, {.seconds = clock.remaining()}).bound;
        return {{"value", jsonNumber(value)}, {"bound", jsonNumber(bound * scaled_.moneyUnit)}, {"proven", proven}};
    }

    const Case& field_;
    ScaledField scaled_;
    Settings settings_;
};

}  // namespace

search::TaskRunner taskRunner(const Case& field, const Settings& settings) {
    return FieldTasks(field, settings);
}

optim::DescribedModel completeModel(const Case& field, const Settings& settings) {
    const ScaledField scaled(field);
    optim::Model model = buildFieldModel(scaled, {allScenarios(scaled), settings.adaptive}).model;
    model.objective = scaled.moneyUnit * model.objective;
    std::vector<std::string> legend{
        fmt::format("The full model under the {} policy. The objective is in the case's money.",
                    settings.adaptive ? "adaptive" : "fixed"),
        fmt::format("Oil rates and capacities are in units of {}.", scaled.rateUnit),
        "Names count the group of scenarios, the period and the item from 1."};
    for (const int n : indices(field.platforms))
        legend.push_back(fmt::format("platform {}: {}", n + 1, field.platforms[n].id));
    for (const int p : indices(field.pipes)) {
        const Pipe& pipe = field.pipes[p];
        legend.push_back(fmt::format("pipe {}: {} to {}", p + 1,
                                     pipe.fromWell ? field.wells[pipe.from].id : field.platforms[pipe.from].id,
                                     field.platforms[pipe.to].id));
    }
    return {std::move(model), std::move(legend)};
}

}  // namespace crudeline::field
