#include "field/planning/roll_forward.h"

#include <fmt/format.h>

#include "field/replay/replay.h"
#include "field/scenarios.h"
#include "field/schema.h"
#include "schema/case_editing.h"
#include "schema/case_values.h"
#include "schema/shifting.h"

namespace crudeline::field {
namespace {

class RollingField {
public:
    RollingField(Json caseFile, const Case& field, const Policy& policy, int scenario, int period)
        : file_(std::move(caseFile)),
          field_(field),
          policy_(policy),
          plan_(policy.plans[scenario]),
          played_(replayScenario(inScenario(field, scenario), plan_)),
          scenario_(scenario),
          now_(period) {}

    Json roll() {
        file_ = shifted(std::move(file_), schema(), {1.0 * now_});
        locks_ = member(file_, "locks");
        for (const int r : indices(field_.reservoirs))
            file_["reservoirs"][r]["already_produced"] = tidyNumber(played_.produced[now_][r]);
        for (const int n : indices(field_.platforms)) rollPlatform(n);
        for (const int w : indices(field_.wells)) rollWell(w, file_["wells"][w]);
        for (const int k : indices(field_.rigs)) rollRig(k, file_["rigs"][k]);
        for (const int u : indices(field_.uncertainties)) rollUncertainty(u, file_["uncertainties"][u]);
        file_ = withMember(file_, "locks", locks_);
        file_ = withMember(file_, issuedKey, firmRest());
        removeItems(file_, schema(), gone_);
        file_["result"] = restOfPolicy();
        return std::move(file_);
    }

private:
    void forbidIfTooLate(const std::string& id, Window window) {
        if (window.last >= now_) return;
        const auto lock = std::ranges::find(locks_, id, [](const Json& entry) { return textAt(entry, "item"); });
        (lock != locks_.end() ? *lock : locks_.emplace_back()) = {{"action", "forbid"}, {"item", id}};
    }

    bool stands(int n) const {
        return field_.platforms[n].existingCapacity || std::ranges::any_of(plan_.orders, [&](const Order& order) {
                   return order.platform == n && order.period < now_;
               });
    }

    /// A platform that was abandoned stays in the case with no capacity.
    void rollPlatform(int n) {
        const ItemRef ref = field_.platformItem(n);
        Json& item = file_[ref.list][ref.index];
        const Service& service = played_.platforms[n];
        if (!stands(n)) return forbidIfTooLate(field_.platforms[n].id, field_.platforms[n].window);
        item["existing_capacity"] =
            service.until < now_ ? Json(0) : jsonNumber(std::min(service.capacity, field_.platforms[n].maxCapacity));
        if (service.until < now_)
            for (const char* key : {"fixed_operating_cost", "abandonment_cost"}) item.erase(key);
        item = withMember(item, "usable_from", service.from > now_ ? Json(service.from - now_ + 1) : Json());
        if (service.outlet >= 0) item["tied_to"] = field_.platforms[field_.pipes[service.outlet].to].id;
    }

    void rollWell(int w, Json& item) {
        const Well& well = field_.wells[w];
        const Service& service = played_.wells[w];
        if (service.from >= now_ || service.outlet < 0) {
            int lastWithRig = -1;
            for (const Rig& rig : field_.rigs) lastWithRig = std::max(lastWithRig, rig.window.last);
            return forbidIfTooLate(well.id, {0, std::min(well.window.last, lastWithRig)});
        }
        item["drilled_from"] = field_.platforms[field_.pipes[service.outlet].to].id;
        double produced = well.reserves.alreadyProduced;
        for (const int t : upTo(now_)) produced += played_.wellFlow[t][w].oil * field_.periodLength;
        item["already_produced"] = tidyNumber(produced);
        if (well.life < unlimited) item["life_periods"] = std::max(1, service.until - now_);
        if (field_.nonIncreasingRates) item["max_rate"] = jsonNumber(played_.wellFlow[now_ - 1][w].oil);
        if (service.until <= now_) item["max_rate"] = 0;
    }

    void rollRig(int k, Json& item) {
        if (field_.rigs[k].window.last < now_) gone_.push_back({"rigs", k});
        int latest = 0;
        for (const RigStep& step : plan_.steps)
            if (step.rig == k && step.period < now_ && step.period >= latest) {
                latest = step.period;
                item["start"] = field_.platforms[step.platform].id;
            }
    }

    bool isKnown(int u) const { return plan_.actionableIn(field_.uncertainties[u]) <= now_; }

    void rollUncertainty(int u, Json& item) const {
        if (!isKnown(u)) return;
        item["outcomes"] =
            Json::array({withMember(item["outcomes"][outcomeOf(field_, scenario_, u)], "probability", 1)});
        item.erase("known_by_drilling");
        item["known_in_period"] = 1;
    }

    bool isStillPossible(int scenario) const {
        for (const int u : indices(field_.uncertainties))
            if (isKnown(u) && outcomeOf(field_, scenario, u) != outcomeOf(field_, scenario_, u)) return false;
        return true;
    }

    Json firmRest() const {
        Policy possible;
        for (const int s : indices(policy_.plans))
            if (isStillPossible(s)) possible.plans.push_back(policy_.plans[s]);
        Json entries;
        for (FirmInvestment investment : firmInvestments(field_, possible))
            if ((investment.period -= now_) >= 0) entries.push_back(toJson(investment));
        return entries;
    }

    Json restOfPolicy() const {
        Policy rest = policy_;
        for (Plan& plan : rest.plans) {
            const auto shift = [&](auto& entries) {
                std::erase_if(entries, [&](const auto& entry) { return entry.period < now_; });
                for (auto& entry : entries) entry.period -= now_;
            };
            shift(plan.orders);
            shift(plan.steps);
            shift(plan.abandonments);
            for (Series& rates : plan.rates) rates.erase(rates.begin(), rates.begin() + now_);
        }
        Json all = toJson(field_, rest, std::vector<double>(rest.plans.size()));
        Json possible = Json::array();
        for (const int s : indices(rest.plans))
            if (isStillPossible(s))
                possible.push_back(
                    withMember(withMember(std::move(all["scenarios"][s]), "npv", nullptr), "probability", nullptr));
        return withMember(std::move(all), "scenarios", possible);
    }

    Json file_;
    const Case& field_;
    const Policy& policy_;
    const Plan& plan_;
    ScenarioReplay played_;
    int scenario_;
    int now_;
    Json locks_;
    std::vector<ItemRef> gone_;
};

}  // namespace

Json startingIn(Json caseFile, const Case& field, const Policy& policy, int scenario, int period) {
    return RollingField(std::move(caseFile), field, policy, scenario, period).roll();
}

Json withPeriods(Json caseFile, double periods, Notes& notes) {
    const int left = caseFile["periods"];
    const double most = findAttribute(schema().top, "periods")->allowed.high;
    if (periods != std::trunc(periods) || periods < left || periods > most)
        throw InputError(
            fmt::format("The new case needs from {} periods, which are left of the plan, to {}.", left, most));
    const auto length = static_cast<size_t>(periods);
    bool hasSeries = false;
    for (const CaseValue& value : valuesOf(caseFile, schema()))
        if (Json& series = caseFile[value.place]; value.attribute->type == ValueType::Series && series.is_array())
            for (; series.size() < length; hasSeries = true) series.push_back(Json(series.back()));
    if (hasSeries) notes.emplace_back("In the new periods, each price and cost stays at its last value.");
    for (Json& scenario : caseFile["result"]["scenarios"])
        for (Json& rates : scenario["oil_rates"]) rates.insert(rates.end(), length - left, 0);
    caseFile["periods"] = length;
    return caseFile;
}

}  // namespace crudeline::field
