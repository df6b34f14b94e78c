#include "field/replay/replay.h"

#include <fmt/format.h>

#include "field/scenarios.h"

namespace crudeline::field {
namespace {

void checkBudget(const Case& realisation, ScenarioReplay& replay) {
    for (const int t : upTo(realisation.periods))
        if (const double budget = realisation.budget[t]; exceeds(replay.cash[t].capital, budget, std::max(1.0, budget)))
            replay.broken.push_back({"budget",
                                     "",
                                     fmt::format("period {} takes {} of capital; the budget is {}", t + 1,
                                                 readable(replay.cash[t].capital), readable(budget)),
                                     {1.0 * t, t + 1.0}});
}

std::vector<MoneyLine> expectedBreakdown(const Case& field, const std::vector<ScenarioReplay>& scenarios) {
    const auto expected = [&](double CashFlow::*line) {
        double total = 0;
        for (const ScenarioReplay& scenario : scenarios)
            for (const int t : indices(scenario.cash))
                total += scenario.probability * scenario.cash[t].discounted(field, t).*line;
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

CashFlow CashFlow::discounted(const Case& field, int period) const {
    const auto worthAt = [&](double time) { return std::pow(1 + field.discountRate, -time * field.periodLength); };
    const double worth = worthAt(period + (period < field.periods ? field.discountPoint : 0));
    return {worth * oilRevenue,    worth * gasRevenue,        worth * royalty,
            worth * operatingCost, worthAt(period) * capital, worth * abandonment};
}

Flow ScenarioReplay::volumeOf(int well, int period) const {
    Flow volume;
    volume.add(wellFlow[period][well], flowingTime[period][well]);
    return volume;
}

double ScenarioReplay::capacityOf(int platform, int period) const {
    return platforms[platform].capacity + (expansions[platform].runsIn(period) ? expansions[platform].capacity : 0);
}

std::vector<int> ScenarioReplay::wayOf(const Case& field, int well) const {
    std::vector<int> way;
    for (int pipe = wells[well].outlet; pipe >= 0; pipe = platforms[way.back()].outlet)
        way.push_back(field.pipes[pipe].to);
    return way;
}

std::vector<double> Replay::npvs() const {
    std::vector<double> values;
    for (const ScenarioReplay& scenario : scenarios) values.push_back(scenario.npv);
    return values;
}

ScenarioReplay replayScenario(const Case& realisation, const Plan& plan) {
    ScenarioReplay result;
    result.cash.resize(realisation.periods + 1);
    playPlatforms(realisation, plan, result);
    playDrilling(realisation, plan, result);
    std::ranges::stable_sort(result.investments, {}, [](const Investment& item) {
        return std::pair(item.period, item.kind == Investment::Kind::Abandonment);
    });
    checkBudget(realisation, result);
    playProduction(realisation, plan, result);
    for (const int t : indices(result.cash)) result.npv += result.cash[t].discounted(realisation, t).net();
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
    checkForesight(field, policy, result);
    result.verdict.breakdown = expectedBreakdown(field, result.scenarios);
    result.changes = changesFromIssued(field, policy);
    for (const PlanChange& change : result.changes) result.verdict.changePrice += change.price;
    return result;
}

}  // namespace crudeline::field
