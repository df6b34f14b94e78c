#include "field/changes.h"

#include "common/change_weights.h"

namespace crudeline::field {
namespace {

std::vector<FirmInvestment> investmentsIn(const Case& field, const Plan& plan) {
    std::vector<FirmInvestment> investments;
    for (const Order& order : plan.orders)
        investments.push_back({field.platforms[order.platform].id, order.period,
                               order.host ? field.platforms[*order.host].id : "", order.capacity});
    for (const RigStep& step : plan.steps)
        for (const int w : step.wells)
            investments.push_back({field.wells[w].id, step.period, field.platforms[step.platform].id});
    return investments;
}

bool isAlike(const FirmInvestment& a, const FirmInvestment& b) {
    return a.item == b.item && a.period == b.period && a.at == b.at &&
           std::abs(a.capacity - b.capacity) <= 1e-3 * a.capacity;
}

double meanCostOfIssued(const Case& field) {
    double cost = 0;
    for (const FirmInvestment& issued : field.issued) {
        if (const int w = indexOfId(field.wells, issued.item); w >= 0) cost += field.wells[w].cost.front();
        if (const int n = indexOfId(field.platforms, issued.item); n >= 0)
            cost += field.platforms[n].fixedCost.front() + field.platforms[n].capacityCost.front() * issued.capacity;
    }
    return cost / count(field.issued);
}

}  // namespace

std::vector<FirmInvestment> firmInvestments(const Case& field, const Policy& policy) {
    std::vector<FirmInvestment> firm = investmentsIn(field, policy.plans.front());
    for (const Plan& plan : policy.plans)
        std::erase_if(firm, [own = investmentsIn(field, plan)](const FirmInvestment& investment) {
            return std::ranges::none_of(own, [&](const FirmInvestment& other) { return isAlike(investment, other); });
        });
    std::ranges::stable_sort(firm, {}, &FirmInvestment::period);
    return firm;
}

Json toJson(const FirmInvestment& investment) {
    Json entry = {{"item", investment.item}, {"period", investment.period + 1}};
    if (!investment.at.empty()) entry["at"] = investment.at;
    if (investment.capacity > 0) entry["capacity"] = jsonNumber(investment.capacity);
    return entry;
}

std::vector<PlanChange> changesFromIssued(const Case& field, const Policy& policy) {
    if (field.issued.empty()) return {};
    const std::vector<FirmInvestment> firm = firmInvestments(field, policy);
    std::vector<PlanChange> changes;
    for (const FirmInvestment& issued : field.issued)
        if (const auto now = std::ranges::find(firm, issued.item, &FirmInvestment::item); now == firm.end())
            changes.push_back({issued, {}});
        else if (!isAlike(issued, *now))
            changes.push_back({issued, *now});
    for (const FirmInvestment& now : firm)
        if (std::ranges::count(field.issued, now.item, &FirmInvestment::item) == 0) changes.push_back({{}, now});
    const double unit = weightOfChanges(field.stayClose) * meanCostOfIssued(field);
    for (PlanChange& change : changes) change.price = unit * urgencyAt(1.0 * change.period() / field.periods);
    std::ranges::stable_sort(changes, {}, &PlanChange::period);
    return changes;
}

}  // namespace crudeline::field
