#include "solvers/field/model/field_model.h"

namespace crudeline::field {
namespace {

using optim::Expr;

void appendRigSteps(const ScaledField& field, int k, int t, const ScenarioPath& path, const optim::Values& values,
                    Plan& plan) {
    const RigVariables& rig = path.investments[t + 1]->rigs[k];
    const auto holds = [&](const Expr& expr) { return expr.at(values) > 0.5; };
    std::vector<int> visits;
    for (const int n : indices(field.platforms))
        if (holds(rig.arrives[n])) visits.push_back(n);
    std::ranges::stable_sort(visits, {}, [&](int n) { return holds(rig.endsAt[n]); });
    std::optional<int> place = field.rigs[k].start;
    for (const RigStep& step : plan.steps)
        if (step.rig == k) place = step.platform;
    for (const int n : indices(field.platforms))
        if (place == n || holds(rig.placed[n])) visits.insert(visits.begin(), n);
    std::set<int> done;
    for (const int n : visits) {
        RigStep step{k, t, n, {}};
        for (const int p : done.insert(n).second ? wellPipesTo(field, n) : std::vector<int>())
            if (holds(rig.drills[p])) step.wells.push_back(field.pipes[p].from);
        if (std::exchange(place, n) != n || !step.wells.empty()) plan.steps.push_back(std::move(step));
    }
}

/// Builds the rig steps under continuous timing or with pooled rigs. The wells come in the order of their starts. Each
/// goes to the rig that the solution chose, or with pooled rigs to the one that is free first.
void appendWellsInTurn(const ScaledField& field, int t, const ScenarioPath& path, const optim::Values& values,
                       Series& freeAt, Plan& plan) {
    const Investments& now = *path.investments[t + 1];
    std::vector<int> pipes;
    for (const int p : indices(field.pipes))
        if (field.pipes[p].fromWell && (now.laid[p] - path.investments[t]->laid[p]).at(values) > 0.5)
            pipes.push_back(p);
    std::ranges::stable_sort(pipes, {}, [&](int p) {
        const int w = field.pipes[p].from;
        return now.wells[w].wait.at(values) + field.wells[w].drillingTime / 2;
    });
    for (const int p : pipes) {
        int rig = 0;
        const auto preference = [&](int k) {
            return std::pair(now.rigs.empty() ? field.rigs[k].window.holds(t) : now.rigs[k].drills[p].at(values) > 0.5,
                             -freeAt[k]);
        };
        for (const int k : indices(field.rigs)) rig = preference(k) > preference(rig) ? k : rig;
        freeAt[rig] = std::max(freeAt[rig], 1.0 * t) + field.wells[field.pipes[p].from].drillingTime;
        plan.steps.push_back({rig, t, field.pipes[p].to, {field.pipes[p].from}});
    }
    for (const int k : indices(now.rigs)) {
        std::optional<int> place = field.rigs[k].start;
        for (const RigStep& step : plan.steps) place = step.rig == k ? step.platform : place;
        for (const int n : indices(field.platforms))
            if (place.value_or(n) != n && now.rigs[k].endsAt[n].at(values) > 0.5) plan.steps.push_back({k, t, n, {}});
    }
}

}  // namespace

Plan planOf(const ScaledField& field, const ModelOptions& modelOptions, const ScenarioPath& path,
            const optim::Values& values) {
    Plan plan = Plan::idle(field);
    Series freeAt(field.rigs.size());
    for (const int t : upTo(field.periods)) {
        const Investments& before = *path.investments[t];
        const Investments& now = *path.investments[t + 1];
        const auto begins = [&](const auto& state, int item) {
            return (now.*state)[item].at(values) > 0.5 && (before.*state)[item].at(values) <= 0.5;
        };
        for (const int a : indices(field.appraisals))
            if (begins(&Investments::appraised, a)) plan.appraisals.push_back({a, t});
        for (const int n : field.downstreamFirst) {
            if (begins(&Investments::expanded, n))
                plan.expansions.push_back(
                    {n, t, std::clamp(now.added[n].at(values), 0.0, field.platforms[n].expansion->maxCapacity)});
            if (begins(&Investments::closed, n)) plan.abandonments.push_back({n, t});
            if (!begins(&Investments::ordered, n)) continue;
            plan.orders.push_back(
                {n, t, std::clamp(now.capacity[n].at(values), 0.0, field.platforms[n].maxCapacity), {}});
            if (!field.platforms[n].isProduction)
                plan.orders.back().host = field
                                              .pipes[std::ranges::max(field.platforms[n].outlets, {},
                                                                      [&](int p) { return now.laid[p].at(values); })]
                                              .to;
        }
        if ((modelOptions.poolsRigs && !field.rigs.empty()) || (field.isContinuous && !now.rigs.empty()))
            appendWellsInTurn(field, t, path, values, freeAt, plan);
        else
            for (const int k : indices(now.rigs)) appendRigSteps(field, k, t, path, values, plan);
        if (now.rigs.empty() && modelOptions.reference != nullptr)
            std::ranges::copy_if(modelOptions.reference->plans[path.scenario].steps, std::back_inserter(plan.steps),
                                 [&](const RigStep& step) { return step.period == t; });
        for (const int w : indices(field.wells))
            if (drilled(now, field.wells[w]).at(values) > 0.5)
                plan.rates[w][t] = std::max(0.0, path.flows[t + 1]->rate[w].at(values));
    }
    return plan;
}

}  // namespace crudeline::field
