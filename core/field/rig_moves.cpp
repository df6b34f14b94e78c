#include "field/rig_moves.h"

#include <map>

#include "field/timeline.h"

namespace crudeline::field {
namespace {

/// The positions of a rig's steps, in the order in which it takes them.
std::vector<int> routeOf(const Plan& plan, int rig) {
    std::vector<int> route;
    for (const int i : indices(plan.steps))
        if (plan.steps[i].rig == rig) route.push_back(i);
    std::ranges::stable_sort(route, {}, [&](int i) { return plan.steps[i].period; });
    return route;
}

bool movesToDrill(const Rig& rig, const Plan& plan, const std::vector<int>& route, int turn) {
    const int platform = plan.steps[route[turn]].platform;
    if ((turn > 0 ? plan.steps[route[turn - 1]].platform : rig.start.value_or(platform)) == platform) return false;
    for (; turn < count(route) && plan.steps[route[turn]].platform == platform; ++turn)
        if (!plan.steps[route[turn]].wells.empty()) return true;
    return false;
}

}  // namespace

std::vector<MoveAhead> movesAhead(const Case& field, const Policy& policy) {
    std::map<std::tuple<int, int, int, std::vector<int>>, MoveAhead> shared;
    for (const int s : indices(policy.plans))
        for (const int k : indices(field.rigs)) {
            const Plan& plan = policy.plans[s];
            const std::vector<int> route = routeOf(plan, k);
            for (const int turn : indices(route)) {
                const RigStep& step = plan.steps[route[turn]];
                if (!step.wells.empty()) continue;
                MoveAhead& move = shared[{step.period, k, turn, outcomesKnownIn(field, policy, s, step.period)}];
                move.steps.emplace_back(s, route[turn]);
                move.used += movesToDrill(field.rigs[k], plan, route, turn) ? 1 : 0;
            }
        }
    std::vector<MoveAhead> moves;
    for (auto& [key, move] : shared) moves.push_back(std::move(move));
    return moves;
}

void dropMoves(Policy& policy, const std::vector<MoveAhead>& moves) {
    std::vector<std::pair<int, int>> steps;
    for (const MoveAhead& move : moves) steps.insert(steps.end(), move.steps.begin(), move.steps.end());
    std::ranges::sort(steps, std::greater());
    for (const auto& [s, position] : steps) policy.plans[s].steps.erase(policy.plans[s].steps.begin() + position);
}

bool dropIdleMoves(const Case& field, Policy& policy) {
    // Dropping a move to a platform can make the move back useless too, so repeat until nothing is dropped.
    for (bool hasDropped = false;; hasDropped = true) {
        std::vector<MoveAhead> idle = movesAhead(field, policy);
        std::erase_if(idle, [](const MoveAhead& move) { return move.used > 0; });
        if (idle.empty()) return hasDropped;
        dropMoves(policy, idle);
    }
}

}  // namespace crudeline::field
