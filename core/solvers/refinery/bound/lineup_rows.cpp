#include "solvers/refinery/bound/lineup_rows.h"

namespace crudeline::refinery {

using optim::Expr;
using optim::Var;

LineupRows::LineupRows(BalanceModel& balances) : whole_(balances), held_(balances.held) {}

void LineupRows::addPeriod(const std::vector<PlantLineup>& lineups) {
    optim::Model& model = whole_.model;
    std::vector<PipeUse> together(whole_.uses.size());
    Expr lengths;
    for (const PlantLineup& lineup : lineups) {
        const Var length = model.continuous("stretch", {0, whole_.period.width()});
        lengths += length;
        addStretch(lineup, length);
        for (const int p : indices(uses_)) {
            addTo(together[p].mix, uses_[p].mix);
            together[p].time += uses_[p].time;
        }
    }
    model.add("stretches_fill_period", equal(lengths, whole_.period.width()));
    for (const int p : indices(together)) {
        model.add({"times_add_up", p}, equal(together[p].time, whole_.uses[p].time));
        for (const auto& [origin, volume] : whole_.uses[p].mix)
            model.add({"stretches_add_up", p, origin}, equal(together[p].mix[origin], volume));
    }
}

void LineupRows::addTotals(const LineupOrder& order) {
    while (!runs_.empty()) endRun(runs_.begin()->first);
    for (const int u : indices(whole_.changeovers)) {
        int changeovers = 0;
        for (const std::vector<PlantLineup>& lineups : order)
            for (const int i : Span(1, count(lineups))) changeovers += lineups[i][u] == lineups[i - 1][u] ? 0 : 1;
        whole_.model.add({"changeovers_in_order", u}, whole_.changeovers[u] >= changeovers);
    }
}

void LineupRows::addStretch(const PlantLineup& lineup, Var length) {
    const ScaledPlant& plant = whole_.plant;
    for (const int t : indices(plant.tanks))
        if (std::ranges::any_of(lineup, [&](const std::vector<int>& tanks) { return contains(tanks, t); }))
            runs_.try_emplace(t, TankRun{held_[t], {}});
        else if (runs_.contains(t))
            endRun(t);
    uses_.assign(plant.pipes.size(), {});
    for (const int p : indices(uses_)) addFlow(p, lineup, length);
    for (const int u : indices(lineup)) addFeed(u, lineup[u], length);
    for (const int t : indices(plant.tanks)) addBalance(t, length);
}

void LineupRows::addFlow(int p, const PlantLineup& lineup, Var length) {
    optim::Model& model = whole_.model;
    const ScaledPlant& plant = whole_.plant;
    const Pipe& pipe = plant.pipes[p];
    if (pipe.fillsTank() ? runs_.contains(pipe.to) : !contains(lineup[pipe.to], pipe.from)) return;
    PipeUse& use = uses_[p];
    use.time = model.continuous({"stretch_time", p});
    model.add({"within_stretch", p}, use.time <= length);
    for (const auto& [origin, volume] : whole_.uses[p].mix)
        use.mix[origin] = model.continuous({"stretch_volume", p, origin});
    model.addWithin({"stretch_rate", p}, totalOf(use.mix), pipe.rate, use.time);
    if (!pipe.drainsTank()) return;
    addBlendLimits(model, {"stretch_quality", p}, plant, use.mix, plant.tankLimits[pipe.from]);
    if (runs_.contains(pipe.from)) addTo(runs_[pipe.from].sent, use.mix);
}

void LineupRows::addFeed(int u, const std::vector<int>& tanks, Var length) {
    const ScaledPlant& plant = whole_.plant;
    Mix feed;
    std::map<int, Expr> connected;  // By tank.
    for (const int p : plant.cdus[u].inlets) {
        addTo(feed, uses_[p].mix);
        connected[plant.pipes[p].from] += uses_[p].time;
    }
    for (const int t : tanks) whole_.model.add({"feeds_throughout", u, t}, connected[t] >= length);
    if (whole_.feeds[u].size() != 1) return;
    const FeedSpan& span = plant.feedSpans[u][whole_.feeds[u].front().first];
    whole_.model.addWithin({"stretch_throughput", u}, totalOf(feed), span.rate, length);
    addBlendLimits(whole_.model, {"stretch_blend", u}, plant, feed, span.limits);
}

void LineupRows::addBalance(int t, Var length) {
    optim::Model& model = whole_.model;
    const Tank& tank = whole_.plant.tanks[t];
    Mix& held = held_[t];
    const Var receiving = model.continuous({"stretch_receiving", t});
    for (const int p : tank.inlets) {
        model.add({"stretch_receives", p}, uses_[p].time <= receiving);
        addTo(held, uses_[p].mix);
    }
    for (const int p : tank.outlets) {
        model.add({"stretch_sends", p}, uses_[p].time <= length - receiving);
        for (const auto& [origin, volume] : uses_[p].mix) held[origin] -= volume;
    }
    for (auto& [origin, volume] : held) {
        const Var left = model.continuous({"stretch_held", t, origin}, {0, tank.capacity});
        model.add({"stretch_balance", t, origin}, equal(left, volume));
        volume = left;
    }
    model.addWithin({"stretch_level", t}, totalOf(held), {tank.lowestLevel(), tank.capacity});
}

void LineupRows::endRun(int t) {
    optim::Model& model = whole_.model;
    TankRun& run = runs_.at(t);
    const Var share = model.continuous({"share_sent", t}, {0, 1});
    for (const auto& [origin, volume] : run.sent)
        model.add({"mixed", t, origin}, equal(volume, share * run.atStart[origin]));
    // The sum of the rows above is redundant, but tightens the relaxation.
    const Var level = model.continuous({"level_before_run", t}, {0, whole_.plant.tanks[t].capacity});
    model.add({"level_before_run", t}, equal(level, totalOf(run.atStart)));
    model.add({"mixed", t}, equal(totalOf(run.sent), share * level));
    runs_.erase(t);
}

}  // namespace crudeline::refinery
