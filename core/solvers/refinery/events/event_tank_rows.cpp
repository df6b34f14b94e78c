#include "solvers/refinery/events/event_rows.h"

namespace crudeline::refinery {
namespace {

using optim::Expr;
using optim::Var;

/// The crude that leaves the tank and the crude that stays have the same composition. Returns what stays.
Mix addMixing(const EventRows& rows, int t, int event, Mix held, Var rest) {
    optim::Model& model = rows.model;
    const Tank& tank = rows.plant.tanks[t];
    const auto issues = rows.on(tank.outlets, event);
    for (const EventTransfer* x : rows.on(tank.inlets, event)) addTo(held, x->carried);
    // A tank that only one origin can reach needs no products.
    const bool isPure = rows.plant.reach[t].size() <= 1;
    Expr allShares;
    for (const int origin : rows.plant.reach[t]) {
        const Expr share = isPure ? Expr(1) : model.continuous({"share", t, event, origin}, {0, 1});
        const Var left = model.continuous({"held", t, event, origin}, {0, tank.capacity});
        Expr sent;
        for (const EventTransfer* x : issues) {
            const Expr part = x->carried.contains(origin) ? x->carried.at(origin) : Expr();
            model.add({"mixing", x->pipe, event, origin}, equal(part, share * x->volume));
            sent += part;
        }
        model.add({"origin_balance", t, event, origin}, equal(left + sent, held[origin]));
        model.add({"mixing_of_rest", t, event, origin}, equal(left, share * rest));
        held[origin] = left;
        allShares += share;
    }
    if (!isPure) model.add({"shares", t, event}, equal(allShares, 1));
    // The strengthening cuts are the row above times each volume (RLT cuts). The exact model implies them, but its
    // relaxation does not.
    if (rows.options.strengtheningCuts || rows.plant.reach[t].empty()) {
        model.add({"rest_adds_up", t, event}, equal(totalOf(held), rest));
        for (const EventTransfer* x : issues)
            model.add({"transfer_adds_up", x->pipe, event}, equal(totalOf(x->carried), x->volume));
    }
    return held;
}

/// Levels and blends from event to event, and their limits.
void addBalances(const EventRows& rows, int t) {
    const ScaledPlant& plant = rows.plant;
    optim::Model& model = rows.model;
    const Tank& tank = plant.tanks[t];
    Mix held = initialMix(plant, t);
    Expr level = volumeOf(tank.initial);
    Expr allLevels = level;
    Expr fed;
    for (const int event : upTo(rows.options.events)) {
        const auto issues = rows.on(tank.outlets, event);
        const Var full = model.continuous({"level_filled", t, event}, {tank.lowestLevel(), tank.capacity});
        const Var rest = model.continuous({"level", t, event}, {tank.lowestLevel(), tank.capacity});
        model.add({"filling", t, event}, equal(full, level + volumeIn(rows.on(tank.inlets, event))));
        model.add({"inventory", t, event}, equal(rest, full - volumeIn(issues)));
        held = addMixing(rows, t, event, held, rest);
        level = rest;
        allLevels += full + rest;
        Expr cdusFed;
        for (const EventTransfer* x : issues) {
            if (tank.lowestLevel() < tank.minLevel) model.add({"heel", x->pipe, event}, rest >= tank.minLevel * x->on);
            addBlendLimits(model, {"tank_quality", x->pipe, event}, plant, x->carried, plant.tankLimits[t]);
            if (plant.pipes[x->pipe].kind != PipeKind::Feed) continue;
            cdusFed += x->on;
            fed += x->volume;
        }
        model.add({"cdus_fed", t, event}, cdusFed <= tank.maxCdus);
    }
    if (tank.limitsAtEnd) addBlendLimits(model, {"final_quality", t}, plant, held, plant.tankLimits[t]);
    model.addWithin({"final_level", t}, level, tank.finalLevel);
    model.addWithin({"tank_demand", t}, fed, tank.demand);
    if (rows.options.eventAverage)
        model.objective -= tank.inventoryCost * plant.horizon / (2 * rows.options.events + 1) * allLevels;
}

/// Orders the times of a tank's events.
void addClock(const EventRows& rows, int t) {
    const Tank& tank = rows.plant.tanks[t];
    Expr opens;
    Expr settledBefore;
    for (const int event : upTo(rows.options.events)) {
        const Var settled = rows.model.continuous({"settled", t, event}, {0, rows.plant.horizon + tank.settlingTime});
        const Var closes = rows.time({"event_end", t, event});
        rows.model.add({"stays_settling", t, event}, settledBefore <= settled);
        rows.model.add({"event_order", t, event}, opens <= closes);
        const auto receipts = rows.on(tank.inlets, event);
        const auto issues = rows.on(tank.outlets, event);
        for (const auto& transfers : {receipts, issues})
            for (const EventTransfer* x : transfers) {
                rows.addOrder({"after_last_event", t, x->pipe, event}, opens, x->start, x->on);
                rows.addOrder({"within_event", t, x->pipe, event}, x->end, closes, x->on);
                rows.model.add({"event_length", t, x->pipe, event}, x->end - x->start <= closes - opens);
            }
        for (const EventTransfer* x : receipts)
            rows.addOrder({"settles", x->pipe, event}, x->end, settled, x->on, tank.settlingTime);
        for (const EventTransfer* x : issues)
            rows.addOrder({"sends_settled", x->pipe, event}, settled - tank.settlingTime, x->start, x->on,
                          tank.settlingTime);
        opens = closes;
        settledBefore = settled;
    }
}

}  // namespace

void addTankRows(const EventRows& rows, int tank) {
    rows.model.currentSite = tank;
    addBalances(rows, tank);
    addClock(rows, tank);
}

}  // namespace crudeline::refinery
