#include "field/planning/investment_rows.h"

#include <fmt/format.h>

#include "field/replay/replay.h"
#include "field/scenarios.h"
#include "field/simulation/production.h"
#include "field/simulation/scaled_field.h"

namespace crudeline::field {
namespace {

const RigStep* drillingOf(const Plan& plan, int well) {
    const auto step = std::ranges::find_if(plan.steps, [&](const RigStep& s) { return contains(s.wells, well); });
    return step == plan.steps.end() ? nullptr : &*step;
}

bool isBuilt(const Case& field, const Plan& plan, int platform) {
    return field.platforms[platform].existingCapacity ||
           std::ranges::count(plan.orders, platform, &Order::platform) > 0;
}

/// A platform that one of these pipes leads to, and if possible one that is built.
std::string likelyOutlet(const Case& field, const Plan& plan, const std::vector<int>& outlets) {
    return field
        .platforms
            [field.pipes[std::ranges::max(outlets, {}, [&](int p) { return isBuilt(field, plan, field.pipes[p].to); })]
                 .to]
        .id;
}

int periodIn(const Case& field, const Json& row, const char* key) {
    const double period = numberAt(row, key).value_or(0);
    if (period < 1 || period > field.periods || period != std::trunc(period))
        throw InputError(fmt::format("{} needs a period from 1 to {}.", textAt(row, "item"), field.periods));
    return static_cast<int>(period) - 1;
}

int outletIn(const Case& field, const Plan& plan, const Json& row, const std::vector<int>& outlets) {
    const std::string id = row.contains("at") ? textAt(row, "at") : likelyOutlet(field, plan, outlets);
    const int platform = indexOfId(field.platforms, id);
    if (!field.pipeTo(outlets, platform))
        throw InputError(fmt::format("{} has no pipe to {}.", textAt(row, "item"), id));
    return platform;
}

void takeOut(const Case& field, Plan& plan, const std::string& id) {
    const int n = indexOfId(field.platforms, id);
    std::erase_if(plan.orders, [&](const Order& order) { return order.platform == n; });
    std::erase_if(plan.abandonments, [&](const Abandonment& closing) { return closing.platform == n; });
    const int w = indexOfId(field.wells, id);
    std::erase_if(plan.steps, [&](const RigStep& step) { return step.wells == std::vector{w}; });
    for (RigStep& step : plan.steps) std::erase(step.wells, w);
}

void putIn(const Case& field, Plan& plan, const Json& row) {
    const std::string id = textAt(row, "item");
    if (const int n = indexOfId(field.platforms, id); n >= 0) {
        const Platform& platform = field.platforms[n];
        if (!platform.existingCapacity)
            plan.orders.push_back(
                {n, periodIn(field, row, "period"), numberAt(row, "capacity").value_or(platform.maxCapacity),
                 platform.isProduction ? std::nullopt : std::optional(outletIn(field, plan, row, platform.outlets))});
        if (row.contains("abandoned")) plan.abandonments.push_back({n, periodIn(field, row, "abandoned")});
        return;
    }
    const int w = indexOfId(field.wells, id);
    if (w < 0) throw InputError(fmt::format("There is no well or platform named \"{}\".", id));
    if (field.wells[w].drilledFrom) return;
    const RigStep wanted{row.contains("rig") ? indexOfId(field.rigs, textAt(row, "rig")) : 0,
                         periodIn(field, row, "period"),
                         outletIn(field, plan, row, field.wells[w].outlets),
                         {w}};
    if (wanted.rig < 0) throw InputError(fmt::format("There is no rig named \"{}\".", textAt(row, "rig")));
    const auto visit = std::ranges::find_if(plan.steps, [&](const RigStep& step) {
        return step.rig == wanted.rig && step.period == wanted.period && step.platform == wanted.platform;
    });
    if (visit != plan.steps.end())
        visit->wells.push_back(w);
    else
        plan.steps.insert(
            std::ranges::find_if(plan.steps, [&](const RigStep& step) { return step.period > wanted.period; }), wanted);
}

/// The scenarios that must act like this one in a period.
std::vector<int> alikeIn(const Case& field, const Policy& policy, int scenario, int period, bool investing) {
    const Plan& plan = policy.plans[scenario];
    std::vector<int> group{scenario};
    for (const int u : indices(field.uncertainties)) {
        const Uncertainty& uncertainty = field.uncertainties[u];
        if (investing ? policy.adaptive && plan.actionableIn(uncertainty) <= period
                      : plan.revealedIn(uncertainty) <= period)
            continue;
        for (const int member : indices(group))
            for (const int outcome : indices(uncertainty.outcomes))
                if (outcome != outcomeOf(field, scenario, u))
                    group.push_back(withOutcome(field, group[member], u, outcome));
    }
    return group;
}

/// Cuts the rates down to what is valid, or opens the wells fully where that earns more. Earlier periods stay as they
/// are.
void refitRates(const Case& field, Policy& policy, const std::vector<int>& group, int from) {
    const ScaledField scaled(field);
    ProductionSimulator simulator;
    std::array<std::vector<Plan>, 2> choices;
    std::array<double, 2> values{};
    for (const int s : group)
        for (const int openFully : {0, 1}) {
            Plan wishes = scaled.fromUser(policy.plans[s]);
            for (Series& rates : wishes.rates)
                std::fill(openFully == 1 ? rates.begin() + from : rates.end(), rates.end(), infinity);
            const Plan plan = simulator.playOut(scaled.realisations[s], std::move(wishes), false);
            values.at(openFully) += scaled.probabilities[s] * replayScenario(scaled.realisations[s], plan).npv;
            choices.at(openFully).push_back(plan);
        }
    for (const int i : indices(group))
        policy.plans[group[i]].rates = scaled.toUser(choices.at(values[1] > values[0] ? 1 : 0)[i]).rates;
}

void setRates(const Case& field, Policy& policy, int scenario, int w, const Json& written) {
    const Series rates = written.is_array() ? written.get<Series>()
                                            : Series(field.periods, written.is_null() ? 0 : written.get<double>());
    if (w < 0) throw InputError("Only a well has rates.");
    if (count(rates) != field.periods)
        throw InputError(fmt::format("There are {} rates for {} periods.", rates.size(), field.periods));
    for (const int t : indices(rates))
        if (rates[t] != policy.plans[scenario].rates[w][t])
            for (const int s : alikeIn(field, policy, scenario, t, false)) policy.plans[s].rates[w][t] = rates[t];
}

}  // namespace

Json investmentRows(const Case& field, const Plan& plan) {
    Json rows = Json::array();
    for (const bool production : {true, false})
        for (const int n : indices(field.platforms)) {
            if (field.platforms[n].isProduction != production || !isBuilt(field, plan, n)) continue;
            Json row = {{"item", field.platforms[n].id}};
            if (const auto order = std::ranges::find(plan.orders, n, &Order::platform); order != plan.orders.end()) {
                row.update({{"period", order->period + 1}, {"capacity", jsonNumber(order->capacity)}});
                if (order->host) row["at"] = field.platforms[*order->host].id;
            }
            for (const Abandonment& closing : plan.abandonments)
                if (closing.platform == n) row["abandoned"] = closing.period + 1;
            rows.push_back(std::move(row));
        }
    for (const int w : indices(field.wells)) {
        Json row = {{"item", field.wells[w].id}};
        if (const RigStep* step = drillingOf(plan, w))
            row.update({{"period", step->period + 1},
                        {"at", field.platforms[step->platform].id},
                        {"rig", field.rigs[step->rig].id}});
        else if (!field.wells[w].drilledFrom)
            continue;
        row["rates"] = plan.rates[w];
        rows.push_back(std::move(row));
    }
    return rows;
}

Json newInvestment(const Case& field, const Plan& plan, const std::string& id, int period) {
    Json row = {{"item", id}, {"period", std::clamp(period, 1, field.periods)}};
    const int pointedAt = indexOfId(field.platforms, id);
    const auto serves = [&](const std::string& item, const std::vector<int>& outlets) {
        const bool isServed = field.pipeTo(outlets, pointedAt).has_value();
        if (isServed) row["at"] = id;
        row["item"] = item;
        return item == id || isServed || (pointedAt < 0 && indexOfId(field.wells, id) < 0);
    };
    if (indexOfId(field.rigs, id) >= 0) row["rig"] = id;
    if (pointedAt >= 0 && !isBuilt(field, plan, pointedAt)) return row;
    for (const int w : indices(field.wells))
        if (const Well& well = field.wells[w];
            !well.drilledFrom && drillingOf(plan, w) == nullptr && serves(well.id, well.outlets))
            return row;
    for (const int n : indices(field.platforms))
        if (!isBuilt(field, plan, n) && serves(field.platforms[n].id, field.platforms[n].outlets)) return row;
    throw InputError("All that could be added here is already in the plan.");
}

Policy withInvestment(const Case& field, Policy policy, int scenario, const Json& before, const Json& after) {
    if (!before.is_null() && withMember(before, "rates", nullptr) == withMember(after, "rates", nullptr)) {
        setRates(field, policy, scenario, indexOfId(field.wells, textAt(after, "item")), member(after, "rates"));
        return policy;
    }
    const bool onlyClosing = withMember(before, "abandoned", nullptr) == withMember(after, "abandoned", nullptr);
    double first = field.periods;
    for (const Json* row : {&before, &after})
        first = std::min(first, numberAt(*row, onlyClosing ? "abandoned" : "period").value_or(infinity));
    const int from = static_cast<int>(std::max(first, 1.0)) - 1;
    const std::vector<int> group = alikeIn(field, policy, scenario, from, true);
    for (const int s : group) {
        for (const Json* row : {&before, &after}) takeOut(field, policy.plans[s], textAt(*row, "item"));
        if (!after.is_null()) putIn(field, policy.plans[s], after);
    }
    refitRates(field, policy, group, from);
    return policy;
}

}  // namespace crudeline::field
