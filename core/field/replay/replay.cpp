#include "field/replay/replay.h"

#include <fmt/format.h>

#include "field/scenarios.h"

namespace crudeline::field {
namespace {

double presentValue(const Case& field, int period, double amount) {
    return amount / std::pow(1 + field.discountRate, period * field.periodLength);
}

bool alike(double a, double b) {
    return !exceeds(std::abs(a - b), 0, 2 * std::max(1.0, std::abs(a)));
}

/// The first period in which the rates of two plans differ.
int firstOtherRates(const Plan& a, const Plan& b) {
    int first = unlimited;
    for (const int w : indices(a.rates))
        for (const int t : upTo(std::min(first, count(a.rates[w]))))
            if (!alike(a.rates[w][t], b.rates[w][t])) first = std::min(first, t);
    return first;
}

/// The first period in which `a` has an investment that `b` has not.
int firstOwnInvestment(const Plan& a, const Plan& b) {
    int first = unlimited;
    const auto compare = [&](const auto& ours, const auto& theirs, const auto& same) {
        for (const auto& x : ours)
            if (std::ranges::none_of(theirs, [&](const auto& y) {
                    return x.platform == y.platform && x.period == y.period && same(x, y);
                }))
                first = std::min(first, x.period);
    };
    compare(a.orders, b.orders,
            [](const Order& x, const Order& y) { return x.host == y.host && alike(x.capacity, y.capacity); });
    compare(a.abandonments, b.abandonments, [](const Abandonment&, const Abandonment&) { return true; });
    return first;
}

std::vector<RigStep> stepsInOrder(const Plan& plan) {
    std::vector<RigStep> steps = plan.steps;
    for (RigStep& step : steps) std::ranges::sort(step.wells);
    std::ranges::stable_sort(steps, {}, [](const RigStep& step) { return std::pair(step.period, step.rig); });
    return steps;
}

int firstOtherInvestments(const Plan& a, const Plan& b) {
    int first = std::min(firstOwnInvestment(a, b), firstOwnInvestment(b, a));
    const std::vector<RigStep> ours = stepsInOrder(a);
    const std::vector<RigStep> theirs = stepsInOrder(b);
    const auto [x, y] = std::ranges::mismatch(ours, theirs);
    if (x != ours.end()) first = std::min(first, x->period);
    if (y != theirs.end()) first = std::min(first, y->period);
    return first;
}

/// Rule 9. Scenarios form a full product, so it is enough to compare neighbours that differ in one outcome.
void checkForesight(const Case& field, const Policy& policy, std::vector<BrokenRule>& broken) {
    for (const int s : indices(policy.plans))
        for (const int u : indices(field.uncertainties)) {
            const int other = withOutcome(field, s, u, 0);
            if (other == s || contains(policy.missing, s) || contains(policy.missing, other)) continue;
            const Uncertainty& uncertainty = field.uncertainties[u];
            const Plan& plan = policy.plans[s];
            const auto report = [&](const char* what, int period, const char* cause) {
                broken.push_back({"foresight",
                                  uncertainty.id,
                                  fmt::format("{}: the {} of period {} depend on \"{}\", {}",
                                              describeScenario(field, s), what, period + 1, uncertainty.id, cause),
                                  {1.0 * period, period + 1.0},
                                  s});
            };
            const int investments = firstOtherInvestments(plan, policy.plans[other]);
            if (investments < std::min(field.periods, policy.adaptive ? plan.actionableIn(uncertainty) : unlimited))
                report("investments", investments,
                       policy.adaptive ? "which is not yet known" : "which a fixed plan does not allow");
            if (const int rates = firstOtherRates(plan, policy.plans[other]); rates < plan.revealedIn(uncertainty))
                report("rates", rates, "which is not yet known");
        }
}

std::vector<MoneyLine> expectedBreakdown(const Case& field, const std::vector<ScenarioReplay>& scenarios) {
    const auto expected = [&](double CashFlow::*line) {
        double total = 0;
        for (const ScenarioReplay& scenario : scenarios)
            for (const int t : indices(scenario.cash))
                total += scenario.probability * presentValue(field, t, scenario.cash[t].*line);
        return total;
    };
    return {{"oil_revenue", "Oil revenue", expected(&CashFlow::oilRevenue)},
            {"gas_revenue", "Gas revenue", expected(&CashFlow::gasRevenue)},
            {"royalty", "Royalty", 0 - expected(&CashFlow::royalty)},
            {"operating_cost", "Operating cost", 0 - expected(&CashFlow::operatingCost)},
            {"capital", "Capital", 0 - expected(&CashFlow::capital)},
            {"abandonment", "Abandonment", 0 - expected(&CashFlow::abandonment)}};
}

}  // namespace

std::vector<double> Replay::npvs() const {
    std::vector<double> values;
    for (const ScenarioReplay& scenario : scenarios) values.push_back(scenario.npv);
    return values;
}

ScenarioReplay replayScenario(const Case& realisation, const Plan& plan) {
    ScenarioReplay result;
    result.cash.resize(realisation.periods + 1);
    playInvestments(realisation, plan, result);
    playProduction(realisation, plan, result);
    for (const int t : indices(result.cash)) result.npv += presentValue(realisation, t, result.cash[t].net());
    return result;
}

Replay replay(const Case& field, const Policy& policy) {
    Replay result;
    std::vector<BrokenRule>& broken = result.verdict.broken;
    for (const int s : indices(policy.plans)) {
        ScenarioReplay& scenario = result.scenarios.emplace_back(replayScenario(inScenario(field, s), policy.plans[s]));
        scenario.probability = probabilityOf(field, s);
        if (contains(policy.missing, s)) scenario.broken = {{"no_plan", "", "there is no plan for this scenario"}};
        for (const BrokenRule& rule : scenario.broken)
            broken.push_back(
                {rule.rule, rule.id,
                 field.uncertainties.empty() ? rule.message : describeScenario(field, s) + ": " + rule.message,
                 rule.when, s});
    }
    checkForesight(field, policy, broken);
    result.verdict.breakdown = expectedBreakdown(field, result.scenarios);
    result.changes = changesFromIssued(field, policy);
    for (const PlanChange& change : result.changes) result.verdict.changePrice += change.price;
    return result;
}

}  // namespace crudeline::field
