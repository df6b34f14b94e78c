#include "solvers/field/concept_survey.h"

#include "field/plan.h"

namespace crudeline::field {

/// The last survey task keeps the best policy's hosts, but must start drilling at another platform.
std::vector<int> surveyLimits(const Case& field, int position, const Json& best) {
    std::vector<int> hosts;
    for (const int n : indices(field.platforms))
        if (const Platform& host = field.platforms[n]; host.isProduction && !host.existingCapacity && !host.lock.isKept)
            hosts.push_back(n);
    std::vector<int> limits(field.wells.size() + field.platforms.size());
    if (position + 1 < surveyedConcepts || best.is_null()) {
        if (hosts.size() > 1) limits[count(field.wells) + hosts[position % hosts.size()]] = unlimited;
        return limits;
    }
    const Plan plan = readPolicy(field, best).plans.front();
    const auto first = std::ranges::find_if(plan.steps, [](const RigStep& step) { return !step.wells.empty(); });
    if (first == plan.steps.end()) return {};
    for (const int n : hosts)
        if (std::ranges::count(plan.orders, n, &Order::platform) == 0) limits[count(field.wells) + n] = unlimited;
    for (const int p : field.platforms[first->platform].inlets)
        if (field.pipes[p].fromWell) limits[field.pipes[p].from] = first->period + std::max(1, field.periods / 25);
    return limits;
}

void imposeSurveyLimits(Case& field, const std::vector<int>& limits) {
    for (const int i : indices(limits)) {
        const auto holdBack = [&](auto& item) {
            if (!item.lock.isKept) item.window.first = std::max(item.window.first, std::min(limits[i], field.periods));
        };
        i < count(field.wells) ? holdBack(field.wells[i]) : holdBack(field.platforms[i - count(field.wells)]);
    }
}

}  // namespace crudeline::field
