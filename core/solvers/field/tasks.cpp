#include "solvers/field/tasks.h"

#include "common/stopwatch.h"
#include "field/planning/kind.h"
#include "optim/milp.h"
#include "optim/relaxation.h"
#include "solvers/field/annealing/policy_annealing.h"
#include "solvers/field/decomposition/scenario_task.h"
#include "solvers/field/exact/full_model.h"
#include "solvers/field/exact/tidying.h"
#include "study/settings.h"

namespace crudeline::field {
namespace {

/// A larger LP for the rates of a whole policy takes longer than it is worth.
constexpr double mostRatesToPolish = 40000;

using search::TaskContext;

class FieldTasks {
public:
    explicit FieldTasks(const Study& study)
        : file_(study.file()), field_(caseOf(study.checked())), scaled_(file_), settings_(Settings::of(file_)) {}

    auto operator()(const AnnealingTask& task, const TaskContext& context) const -> AnnealingTask::Answer {
        return runAnnealing(task, context);
    }
    Range operator()(const FullModelTask& task, const TaskContext& context) const {
        return runFullModel(task, context);
    }
    AveragePlanTask::Answer operator()(const AveragePlanTask& task, const TaskContext& context) const {
        return runAveragePlan(task.known, context);
    }
    ScenarioAnswers operator()(const ForesightTask& task, const TaskContext& context) const {
        return solveWithForesight(scaled_, task, context);
    }
    ScenarioAnswers operator()(const PricedScenariosTask& task, const TaskContext& context) const {
        return solveWithPrices(scaled_, settings_.adaptive, task, context);
    }

private:
    /// Trims the platforms, replays the policy in the user's units, and reports it if it is valid. Returns its value,
    /// or minus infinity.
    double offer(Policy policy, const search::Reporter& reporter) const {
        policy = withLeastCapacities(scaled_, std::move(policy));
        BrokenRule broken;
        // The LP's round-off may grow with the user's units. A hair less oil then keeps every rule.
        for (const double trim : {0.0, 1e-8, 1e-6}) {
            Policy users{settings_.adaptive, {}, {}};
            for (const Plan& plan : policy.plans) users.plans.push_back(scaled_.toUser(plan, trim));
            const Replay played = replay(field_, users);
            if (!played.verdict.valid()) {
                broken = played.verdict.broken.front();
                continue;
            }
            reporter.plan(toJson(field_, users, played.npvs()), played.verdict.objective(), played.verdict.worth(),
                          played.verdict.changePrice);
            return played.verdict.objective();
        }
        // The simulator puts off what it cannot do, so it does not claim to meet every lock.
        if (broken.rule != "lock") reporter.rejection(broken.message);
        return -infinity;
    }

    /// The same for the rates of an LP. Steadying them takes another, which is spared where the policy is no better
    /// than `known`.
    double offerSolved(Policy policy, double known, const search::Reporter& reporter) const {
        if (canPolish() && valueOf(scaled_, policy) * scaled_.moneyUnit > known)
            policy = withSteadyRates(scaled_, std::move(policy), 0.05 * settings_.timeLimit);
        return offer(std::move(policy), reporter);
    }

    bool canPolish() const {
        return 1.0 * count(scaled_.realisations) * count(field_.wells) * field_.periods <= mostRatesToPolish;
    }

    /// The order of the wells takes many moves, which are far quicker in one scenario. They leave the policy less time,
    /// and a lower temperature.
    Policy withLikelyPlan(Policy policy, PolicyAnnealingOptions& options) const {
        if (policy.plans.size() == 1) return policy;
        const auto likeliest = std::ranges::max_element(scaled_.probabilities) - scaled_.probabilities.begin();
        const ScaledField certain = scaled_.only(static_cast<int>(likeliest));
        const PolicyAnnealingOptions first{0.3 * options.seconds, 0.3 * options.moves, options.temperature,
                                           options.seed};
        std::ranges::fill(policy.plans, annealPolicy(certain, idlePolicy(certain, false), first).plans.front());
        options.seconds -= first.seconds;
        options.temperature *= 0.3;
        return policy;
    }

    AnnealingTask::Answer runAnnealing(const AnnealingTask& task, const TaskContext& context) const {
        const search::Reporter& reporter = context.reporter;
        const Stopwatch clock(context.seconds);
        Policy policy = idlePolicy(scaled_, task.adaptive);
        if (!task.start.is_null()) {
            policy.plans = readPolicy(field_, task.start).plans;
            for (Plan& plan : policy.plans) plan = scaled_.fromUser(plan);
        }
        if (task.moves > 0) {
            PolicyAnnealingOptions options{0.6 * clock.remaining(), task.moves, task.temperature, context.seed};
            if (task.start.is_null() && field_.isContinuous) policy = withLikelyPlan(std::move(policy), options);
            policy = annealPolicy(scaled_, policy, options);
        }
        const double simulated = offer(policy, reporter);
        double value = simulated;
        const auto improve = [&](Policy better) {
            if (const double found = offerSolved(better, std::max(value, task.known), reporter); found > value)
                std::tie(value, policy) = std::pair(found, std::move(better));
        };
        if (simulated < task.polishFrom) return {value, -infinity};
        if (canPolish()) improve(polish(scaled_, policy, Scope::Free::CapacitiesAndRates, clock.remaining()));
        if (task.moves == 0) {
            improve(improveBranches(scaled_, policy, 0.7 * clock.remaining(), context.seed));
            if (canPolish()) improve(polish(scaled_, policy, Scope::Free::CapacitiesAndRates, clock.remaining()));
        }
        return {value, simulated};
    }

    Range runFullModel(const FullModelTask& task, const TaskContext& context) const {
        const search::Reporter& reporter = context.reporter;
        const bool adaptive = task.adaptive;
        const std::optional<int> part = task.firstRevealing;
        double value = task.known;
        const FullModelResult result =
            solveFullModel(scaled_, adaptive,
                           {.seconds = context.seconds,
                            .gap = settings_.gap,
                            .known = value / scaled_.moneyUnit,
                            .firstRevealing = part,
                            .accept =
                                [&](const Policy& policy) {
                                    const double found = offerSolved(policy, value, reporter);
                                    value = std::max(value, found);
                                    return std::isfinite(found);
                                },
                            .onBound =
                                [&](double bound) {
                                    if (part)
                                        reporter.bound(bound * scaled_.moneyUnit, *part, field_.periods + 1);
                                    else if (adaptive == settings_.adaptive)
                                        reporter.bound(bound * scaled_.moneyUnit);
                                }});
        if (result.bound == -infinity && adaptive == settings_.adaptive && !part) reporter.impossible();
        return {value, result.bound * scaled_.moneyUnit};
    }

    /// The best plan for a case without uncertainties, and whether that is proven.
    std::pair<Plan, bool> bestPlanFor(const ScaledField& certain, double seconds, int seed) const {
        const Stopwatch clock(seconds);
        Policy policy = goodPlanFor(certain, seconds, 300, seed);
        if (certain.isContinuous && fullModelSize(certain, false) > largestToProve)
            return {certain.toUser(policy.plans.front()), false};
        const FullModelResult exact = solveFullModel(
            certain, false, {.seconds = clock.remaining(), .gap = 1e-6, .known = valueOf(certain, policy)});
        policy = exact.policy.value_or(policy);
        return {certain.toUser(policy.plans.front()), relativeGap(valueOf(certain, policy), exact.bound) <= 1e-4};
    }

    AveragePlanTask::Answer runAveragePlan(double known, const TaskContext& context) const {
        const search::Reporter& reporter = context.reporter;
        const Stopwatch clock(context.seconds);
        auto [plan, proven] = bestPlanFor(ScaledField::atAverageValues(file_), clock.remaining() / 2, context.seed);
        const Policy policy = playedEverywhere(scaled_, scaled_.fromUser(plan));
        double value = offer(policy, reporter);
        if (!canPolish() || !std::isfinite(value)) return {{value, infinity}, proven};
        value = std::max(value, offerSolved(polish(scaled_, policy, Scope::Free::Rates, clock.remaining() / 2),
                                            std::max(value, known), reporter));
        const FieldModel rates =
            buildFieldModel(scaled_, {allScenarios(scaled_), false, &policy, 0, Scope::Free::Rates});
        const double bound = optim::solveMilp(optim::relax(rates.model).model, {.seconds = clock.remaining()}).bound;
        return {{value, bound * scaled_.moneyUnit}, proven};
    }

    const Json& file_;
    const Case& field_;
    ScaledField scaled_;
    Settings settings_;
};

}  // namespace

search::TaskTable fieldTasks(const Study& study) {
    search::TaskTable table;
    table.add<AnnealingTask, FullModelTask, AveragePlanTask, ForesightTask, PricedScenariosTask>(
        std::make_shared<const FieldTasks>(study));
    return table;
}

}  // namespace crudeline::field
