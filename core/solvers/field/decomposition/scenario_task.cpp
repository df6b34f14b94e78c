#include "solvers/field/decomposition/scenario_task.h"

#include "common/stopwatch.h"
#include "field/simulation/production.h"
#include "optim/spatial_branching.h"
#include "solvers/field/decomposition/commitments.h"
#include "solvers/field/exact/full_model.h"

namespace crudeline::field {
namespace {

/// Calls `solve(position, scenario, seconds)` for each scenario, with an equal share of the time that is left.
template <class Solve>
Json forEachScenario(const Json& task, const Solve& solve) {
    const Stopwatch clock(task["seconds"]);
    const std::vector<int> scenarios = task["scenarios"];
    Json answers = Json::array();
    for (const int i : indices(scenarios))
        answers.push_back(solve(i, scenarios[i], std::max(0.05, clock.remaining() / (count(scenarios) - i))));
    return answers;
}

}  // namespace

Json solveWithForesight(const ScaledField& field, const Json& task) {
    return forEachScenario(task, [&](int /*position*/, int scenario, double seconds) {
        const Stopwatch clock(seconds);
        const ScaledField certain = field.only(scenario);
        Policy policy = goodPlanFor(certain, seconds, 100, task["seed"]);
        const double known = valueOf(certain, policy);
        const optim::Model rough =
            withBinariesFrom(platformPriority, buildFieldModel(certain, {.scenarios = {0}, .poolsRigs = true}).model);
        double reached = known;
        double bound = optim::branchSpatially(
            rough, {std::max(0.03, clock.remaining() / 2), [&] { return reached; },
                    [&](const optim::Values& values) { reached = std::max(reached, rough.objective.at(values)); }});
        if (clock.remaining() > 0.1 && relativeGap(known, bound) > 1e-5) {
            const FullModelResult exact =
                solveFullModel(certain, false, {.seconds = clock.remaining(), .gap = 2e-5, .known = known});
            policy = exact.policy.value_or(policy);
            bound = std::min(bound, exact.bound);
        }
        return Json{{"value", jsonNumber(valueOf(certain, policy))},
                    {"bound", jsonNumber(bound)},
                    {"plans", Json::array({toJson(field, policy.plans.front())})}};
    });
}

Json solveWithPrices(const ScaledField& field, bool adaptive, const Json& task) {
    const std::vector<Commitment> commitments = commitmentsOf(field, adaptive);
    return forEachScenario(task, [&](int position, int scenario, double seconds) {
        const Scope scope{.scenarios = {scenario}, .poolsRigs = true};
        FieldModel built = buildFieldModel(field, scope);
        const std::vector<double> prices = task["prices"][position];
        std::vector<optim::Expr> made;
        for (const int c : indices(prices))
            built.model.objective.add(made.emplace_back(commitmentIn(commitments[c], built.paths.front())), -prices[c]);
        optim::Model relaxed = std::move(built.model);
        if (task["whole_wells"] == false) relaxed = withBinariesFrom(platformPriority, std::move(relaxed));

        Json answer = {{"plans", Json::array()}, {"options", Json::array()}};
        double best = task["known"][position];
        const double slack = task["slack"];
        std::optional<optim::Values> last;
        const auto keep = [&](const optim::Values& values) {
            double npv = relaxed.objective.at(values);
            best = std::max(best, npv);
            Json sizes = Json::array();
            for (const int c : indices(made)) {
                const double size = made[c].at(values);
                npv += prices[c] * size;
                if (size > 1e-6) sizes.push_back({c, size});
            }
            answer["options"].push_back({{"npv", npv}, {"commitments", std::move(sizes)}});
            last = values;
        };
        answer["bound"] = jsonNumber(optim::branchSpatially(relaxed, {seconds, [&] { return best + slack; }, keep}));
        if (last)
            answer["plans"].push_back(
                toJson(field, ProductionSimulator().playOut(field.realisations[scenario],
                                                            planOf(field, scope, built.paths.front(), *last), true)));
        return answer;
    });
}

}  // namespace crudeline::field
