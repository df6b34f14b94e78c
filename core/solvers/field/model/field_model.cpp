#include <numeric>
#include <set>

#include "field/scenarios.h"
#include "field/timeline.h"
#include "optim/presolve.h"
#include "solvers/field/model/stage_rows.h"

namespace crudeline::field {
namespace {

using optim::Expr;

class TreeBuilder {
public:
    TreeBuilder(const ScaledField& field, const Scope& scope, FieldModel& built)
        : field_(field), scope_(scope), built_(built) {
        const Investments& existing = built.investmentStages.emplace_back(existingInvestments(field));
        const Flows& before = built.flowStages.emplace_back(existingProduction(field));
        for (const int s : scope.scenarios) {
            pathOf_[s] = count(built.paths);
            built.paths.push_back({s, {&existing}, {&before}});
            if (scope.reference != nullptr) revealedInReference_[s] = revealedIn(field, scope.reference->plans[s]);
            totalProbability_ += field.probabilities[s];
        }
    }

    void addPeriod(int t) {
        int number = 0;
        for (const auto& [key, group] : groups(t, true)) {
            Investments& now = built_.investmentStages.emplace_back();
            for (const int path : group) built_.paths[path].investments.push_back(&now);
            addInvestmentRows(stage(t, number++, group), now);
        }
        number = 0;
        for (const auto& [key, group] : groups(t, false)) {
            const Flows& now = built_.flowStages.emplace_back(addFlowRows(stage(t, number++, group)));
            for (const int path : group) built_.paths[path].flows.push_back(&now);
        }
        if (scope_.firstRevealing == t)
            built_.model.add({"something_is_revealed", t},
                             optim::sum(groups(t, true), [&](const auto& group) {
                                 return optim::sum(built_.paths[group.second.front()].investments.back()->revealed);
                             }) >= 1);
        if (scope_.free == Scope::Free::Everything && t >= scope_.freeFrom && !stage(t, 0, {0}).isPastTheCampaign())
            for (const int u : indices(field_.uncertainties)) tieNeighbours(u, t);
    }

private:
    /// The first period whose rates can depend on the outcome.
    int earliestKnown(int s, int u) const {
        const Uncertainty& uncertainty = field_.uncertainties[u];
        if (uncertainty.knownInPeriod) return *uncertainty.knownInPeriod;
        const int revealed = revealedInReference_.empty() ? unlimited : revealedInReference_.at(s)[u];
        if (scope_.free != Scope::Free::Everything) return revealed;
        return std::max(field_.firstKnown(uncertainty),
                        scope_.firstRevealing.value_or(std::min(revealed, scope_.freeFrom)));
    }

    /// The paths that must act alike in a period, whatever is drilled.
    std::map<std::vector<int>, std::vector<int>> groups(int t, bool investing) const {
        std::map<std::vector<int>, std::vector<int>> found;
        for (const int path : indices(built_.paths)) {
            const int s = built_.paths[path].scenario;
            std::vector<int> known;
            for (const int u : indices(field_.uncertainties)) {
                const Uncertainty& uncertainty = field_.uncertainties[u];
                const int delay = investing && !uncertainty.knownInPeriod ? 1 : 0;
                const bool mayKnow = (scope_.adaptive || !investing) && earliestKnown(s, u) + delay <= t;
                known.push_back(mayKnow ? outcomeOf(field_, s, u) : -1);
            }
            found[known].push_back(path);
        }
        return found;
    }

    Stage stage(int t, int number, const std::vector<int>& group) const {
        Stage made{field_, scope_, built_.model, t, number, {}, {}, built_.paths[group.front()]};
        for (const int path : group) {
            const int s = built_.paths[path].scenario;
            made.scenarios.push_back(s);
            made.weights.push_back(totalProbability_ > 0 ? field_.probabilities[s] / totalProbability_
                                                         : 1.0 / count(built_.paths));
        }
        return made;
    }

    /// Rule 9 in its conditional form (Goel and Grossmann 2006): neighbours act alike until a well tells them apart.
    void tieNeighbours(int u, int t) {
        if (field_.uncertainties[u].knownInPeriod) return;
        std::set<std::pair<const void*, const void*>> tied;
        for (const ScenarioPath& a : built_.paths) {
            const int outcome = outcomeOf(field_, a.scenario, u);
            const auto other =
                outcome > 0 ? pathOf_.find(withOutcome(field_, a.scenario, u, outcome - 1)) : pathOf_.end();
            if (other == pathOf_.end()) continue;
            const ScenarioPath& b = built_.paths[other->second];
            const auto tie = [&](const Expr& x, const Expr& y, const Expr& told) {
                const Range reach = optim::rangeOf(x - y, built_.model);
                if (told.isConstant() && told.constant > 0.5) return;
                built_.model.add({"no_foresight", a.scenario, t, u}, x - y <= std::max(reach.high, 0.0) * told);
                built_.model.add({"no_foresight", a.scenario, t, u}, x - y >= std::min(reach.low, 0.0) * told);
            };
            const Investments* ours = a.investments.back();
            const Investments* theirs = b.investments.back();
            if (ours != theirs && tied.emplace(ours, theirs).second) {
                for (const int i : indices(ours->decisions))
                    tie(ours->decisions[i], theirs->decisions[i], a.investments[t]->revealed[u]);
                // What must come before the revealing well needs no condition, which makes the LP much tighter.
                tie(ours->revealed[u], theirs->revealed[u], 0);
                for (const int n : platformsBeforeRevealing(field_, field_.uncertainties[u])) {
                    tie(ours->ordered[n], theirs->ordered[n], 0);
                    tie(ours->capacity[n], theirs->capacity[n], 0);
                    for (const int p : field_.platforms[n].outlets) tie(ours->laid[p], theirs->laid[p], 0);
                }
            }
            if (a.flows.back() != b.flows.back() && tied.emplace(a.flows.back(), b.flows.back()).second)
                for (const int w : indices(field_.wells))
                    if (!contains(field_.uncertainties[u].revealingWells, w))
                        tie(a.flows.back()->rate[w], b.flows.back()->rate[w], ours->revealed[u]);
        }
    }

    const ScaledField& field_;
    const Scope& scope_;
    FieldModel& built_;
    std::map<int, int> pathOf_;
    std::map<int, std::vector<int>> revealedInReference_;  ///< By scenario, then by uncertainty.
    double totalProbability_ = 0;
};

}  // namespace

double Stage::weight() const {
    return std::accumulate(weights.begin(), weights.end(), 0.0);
}

Expr Stage::starts(int well, int period) const {
    return drilled(by(period), field.wells[well]) - drilled(by(period - 1), field.wells[well]);
}

Expr Stage::total(optim::Name name, const Expr& sum, Range bounds) const {
    const optim::Var variable = model.continuous(name, bounds);
    model.add(name, equal(variable, sum));
    return variable;
}

bool Stage::isPastTheCampaign() const {
    if (!scope.poolsRigs || !field.isContinuous || field.nonIncreasingRates) return false;
    double work = 0;
    for (const Well& well : field.wells) work += well.drilledFrom ? 0 : well.drillingTime;
    const int spare = std::max(2, field.periods / 10);
    return t > std::ranges::max(field.firstDrilling) + work / std::max(1, count(field.rigs)) + spare;
}

Expr Stage::both(optim::Name name, const Expr& a, const Expr& b) const {
    if (a.isConstant() || b.isConstant()) return isZero(a) || isZero(b) ? Expr() : a * b;
    const optim::Var var = model.continuous(name, {0, 1});
    model.add(name, var <= a);
    model.add(name, var <= b);
    if (field.nonIncreasingRates) model.add(name, var >= a + b - 1);
    return var;
}

Expr drilled(const Investments& stage, const Well& well) {
    return optim::sum(well.outlets, [&](int p) { return stage.laid[p]; });
}

std::vector<int> wellPipesTo(const Case& field, int platform) {
    std::vector<int> pipes = field.platforms[platform].inlets;
    std::erase_if(pipes, [&](int p) { return !field.pipes[p].fromWell; });
    return pipes;
}

WaysToShore waysToShore(const Case& field, const std::vector<int>& wells) {
    WaysToShore ways;
    for (const int w : wells)
        for (const int p : field.wells[w].outlets) ways.wellPlatforms.insert(field.pipes[p].to);
    std::set<int> passed = ways.wellPlatforms;
    for (auto n = field.downstreamFirst.rbegin(); n != field.downstreamFirst.rend(); ++n) {
        if (!passed.contains(*n)) continue;
        if (field.platforms[*n].isProduction) ways.hosts.insert(*n);
        for (const int p : field.platforms[*n].outlets) passed.insert(field.pipes[p].to);
    }
    return ways;
}

optim::Model withBinariesFrom(Priority lowest, optim::Model model) {
    for (optim::Variable& variable : model.variables)
        variable.isBinary = variable.isBinary && variable.priority >= lowest;
    return model;
}

std::vector<int> platformsBeforeRevealing(const Case& field, const Uncertainty& uncertainty) {
    const WaysToShore ways = waysToShore(field, uncertainty.revealingWells);
    std::vector<int> needed;
    for (const auto& choices : {ways.wellPlatforms, ways.hosts})
        if (choices.size() == 1 && !field.platforms[*choices.begin()].existingCapacity)
            needed.push_back(*choices.begin());
    return needed;
}

FieldModel buildFieldModel(const ScaledField& field, const Scope& scope) {
    FieldModel built;
    TreeBuilder builder(field, scope, built);
    for (const int t : upTo(field.periods)) builder.addPeriod(t);
    built.model.objective.simplify();
    return built;
}

}  // namespace crudeline::field
