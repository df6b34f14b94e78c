#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

void addBlends(BalanceModel& x) {
    const ScaledPlant& plant = x.plant;
    for (const int t : indices(plant.tanks))
        for (const int p : plant.tanks[t].outlets)
            addBlendLimits(x.model, {"tank_quality", p}, plant, x.uses[p].mix, plant.tankLimits[t]);
    for (const int u : indices(plant.cdus)) {
        for (const auto& [span, feed] : x.feeds[u]) {
            const BlendLimits& limits = plant.feedSpans[u][span].limits;
            addBlendLimits(x.model, {"feed_blend", u}, plant, feed, limits);
            if (plant.cdus[u].maxTanks > 1 || x.feeds[u].size() > 1) continue;
            for (const int p : plant.cdus[u].inlets)
                addBlendLimits(x.model, {"feed_blend", u, p}, plant, x.uses[p].mix, limits);
        }
        x.model.objective += marginOf(plant, x.mixOn(plant.cdus[u].inlets));
    }
}

/// A mixed tank cannot keep its first contents back. They last longest where it is always full, and then fall
/// exponentially with what it has sent. The chord of that curve is a linear floor on how much of them has left.
void addWashout(BalanceModel& x, int t) {
    const ScaledPlant& plant = x.plant;
    const Tank& tank = plant.tanks[t];
    if (plant.initialOrigin[t] < 0 || tank.inlets.empty()) return;
    Mix sent = x.carriedOn(tank.outlets);
    Range total{std::max(0.0, tank.demand.low), 0};
    for (const int p : tank.outlets) total.high += plant.pipes[p].rate.high * plant.horizon;
    if (std::ranges::all_of(tank.outlets, [&](int p) { return plant.pipes[p].kind == PipeKind::Feed; }))
        total.high = std::min({total.high, tank.demand.high, plant.allCrude()});
    const auto gone = [&](double volume) { return volumeOf(tank.initial) * (1 - std::exp(-volume / tank.capacity)); };
    const double slope = total.width() > 1e-9 ? (gone(total.high) - gone(total.low)) / total.width() : 0;
    x.model.add({"washout", t}, sent[plant.initialOrigin[t]] >= gone(total.low) + slope * (totalOf(sent) - total.low));
}

void addFinalBlends(BalanceModel& x) {
    for (const int t : indices(x.plant.tanks)) {
        if (x.plant.tanks[t].limitsAtEnd)
            addBlendLimits(x.model, {"final_quality", t}, x.plant, x.held[t], x.plant.tankLimits[t]);
        addWashout(x, t);
    }
}

}  // namespace

/// Mixing is left out: a tank may send any part of what it holds. A crude that it may not hold has no variable there.
const BoundFamily blendBound{R"(crudes: margin properties specific_gravity; properties: blends_by;
    tanks: limits limits_at_end crudes; cdus: limits shares campaigns.limits campaigns.shares)",
                             addBlends, addFinalBlends};

}  // namespace crudeline::refinery
