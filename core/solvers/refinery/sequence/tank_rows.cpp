#include <fmt/format.h>

#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/sequence/sharing.h"

namespace crudeline::refinery {
namespace {

/// Drawing crude that is not there has the highest penalty, so that it never pays for the margin. Exceeding a demand
/// has the same weight.
constexpr double overdraftWeight = 2;

/// Of two equal schedules, the LP prefers the one that pumps less between tanks.
constexpr double pumpingCost = 1e-7;

constexpr ElasticLimit tankLevel{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.tanks[v.item].id;
    const Pipe& pipe = plant.pipes[v.pipe];
    if (v.direction < 0)
        return {id,
                fmt::format("{} cannot supply {}: it would need {} more crude by {}.", id, plant.targetId(pipe),
                            plant.volumeText(v.amount), plant.timeText(v.time)),
                "initial", v.amount * plant.volumeUnit};
    return {id,
            fmt::format("{} cannot {}: {} would need {} more room.", plant.sourceId(pipe),
                        pipe.drainsTank() ? "be drawn down" : "unload", id, plant.volumeText(v.amount)),
            "capacity", v.amount * plant.volumeUnit};
}};
constexpr ElasticLimit finalLevel{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfTotal(plant, v, plant.tanks[v.item].id, "final level", "final_level");
}};
constexpr ElasticLimit tankDemand{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfTotal(plant, v, plant.tanks[v.item].id, "demand", "demand");
}};
constexpr ElasticLimit sendRate{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfRate(plant, v, plant.tanks[v.item].id, "highest send rate", "max_send_rate");
}};

/// A tank's operations fall into phases of receiving and of sending, and each phase waits for the one before it.
void addPhases(SequenceModel& x, int t) {
    const Tank& tank = x.plant.tanks[t];
    const std::vector<TankStep>& steps = x.mixing.steps(t);
    const auto sameCdu = [](const SequenceModel& in, int a, int b) { return in.pipeOf(a).to == in.pipeOf(b).to; };
    const auto repeatsOperation = [&](int i) { return i > 0 && steps[i - 1].op == steps[i].op; };
    int previousPhase = 0;
    int phase = 0;
    std::vector<Stay> runs;
    for (const int i : indices(steps)) {
        const int op = steps[i].op;
        if (steps[i].receives != steps[phase].receives && !tank.hasRunningGauge) {
            previousPhase = std::exchange(phase, i);
            sharePlaces(x, runs, tank.maxCdus, sameCdu);
            runs.clear();
        }
        for (const int j : Span(previousPhase, repeatsOperation(i) ? 0 : phase))
            if (!repeatsOperation(j)) x.addOrder(steps[j].op, op, steps[i].receives ? 0 : tank.settlingTime);
        if (x.at(op).isRun()) runs.push_back({op, op});
        // A pipe carries one transfer at a time.
        for (int j = i - 1; j >= phase && steps[i].receives; --j) {
            const Operation& earlier = x.at(steps[j].op);
            if (&x.pipeOf(steps[j].op, steps[j].leg) != &x.pipeOf(op, steps[i].leg) ||
                earlier.parcel != x.at(op).parcel)
                continue;
            x.addOrder(steps[j].op, op);
            break;
        }
    }
    sharePlaces(x, runs, tank.maxCdus, sameCdu);
}

/// A level needs a row only where the tank changes from receiving to sending, or back.
void addPhaseLevels(SequenceModel& x, int t) {
    const Tank& tank = x.plant.tanks[t];
    const std::vector<TankStep>& steps = x.mixing.steps(t);
    for (const int i : indices(steps)) {
        const auto& [op, leg, receives, after] = steps[i];
        if (i + 1 < count(steps) && steps[i + 1].receives == receives) continue;
        x.program.limit({"level", x.id(op), t}, receives ? after.level <= tank.capacity : after.level >= tank.minLevel,
                        receives ? 1 : overdraftWeight,
                        {&tankLevel, t, x.at(op).middle(), 0, receives ? 1.0 : -1.0, 1, x.at(op).legs[leg].pipe});
    }
}

/// A running tank peaks where a receipt ends or an issue starts, and is lowest where a receipt starts or an issue ends.
void addRunningLevels(SequenceModel& x, int t) {
    const Tank& tank = x.plant.tanks[t];
    const std::vector<TankStep>& steps = x.mixing.steps(t);
    // The blend that an empty tank sends is undefined, so a tank that goes on sending keeps a tiny heel.
    const double heel = std::max(tank.minLevel, x.plant.reach[t].size() > 1 ? 1e-4 * tank.capacity : 0);
    for (const auto& [turn, state, receipts, issues, washout] : x.mixing.moments(t)) {
        const auto step = std::ranges::find(steps, turn.op, &TankStep::op);
        if (step == steps.end()) continue;
        Violation broken{&tankLevel, t, turn.time.value(), 0, 1, 1, x.at(turn.op).legs[step->leg].pipe};
        const bool mayPeak = turn.ends == step->receives;
        if (mayPeak && (turn.ends || receipts > 0))
            x.program.limit({"highest_level", x.id(turn.op), t}, state.level <= tank.capacity, 1, broken);
        const bool startsLow = !turn.ends && (tank.lowestLevel() < heel || receipts > 0);
        broken.direction = -1;
        if (step->receives ? !turn.ends && issues > 0 : turn.ends || startsLow)
            x.program.limit({"lowest_level", x.id(turn.op), t, turn.ends ? 1 : 0},
                            state.level >= (issues > 0 ? heel : tank.minLevel), overdraftWeight, broken);
    }
}

void addLevels(SequenceModel& x, int t) {
    const Tank& tank = x.plant.tanks[t];
    (tank.hasRunningGauge ? addRunningLevels : addPhaseLevels)(x, t);
    x.limitWithin("final_level", x.mixing.atEnd(t).level, tank.finalLevel, {&finalLevel, t, x.plant.horizon});
}

void addTankDemand(SequenceModel& x, int t) {
    if (!x.plant.tanks[t].demand.limits()) return;
    DualNumber fed;
    for (const TankStep& step : x.mixing.steps(t))
        if (x.at(step.op).isRun()) fed += x.volume(step.op, step.leg);
    x.limitWithin("tank_demand", fed, x.plant.tanks[t].demand, {&tankDemand, t, x.plant.horizon}, overdraftWeight);
}

void addSendRate(SequenceModel& x, int t) {
    const double most = x.plant.tanks[t].maxSendRate;
    if (!std::isfinite(most)) return;
    std::vector<Flow> flows;
    for (const TankStep& step : x.mixing.steps(t)) {
        if (step.receives) continue;
        if (flows.empty() || flows.back().op != step.op) flows.push_back({step.op, 0});
        flows.back().volume += x.volume(step.op, step.leg);
    }
    for (const auto& [op, volume] : flows)
        if (x.isFree(op) && !x.at(op).isRun() && x.at(op).legs.size() > 1)
            x.program.require({"send_rate", x.id(op), t}, volume <= most * x.duration(op));
    shareRate(x, flows, most, {&sendRate, t, 0}, [&](const std::vector<Flow>& together) {
        double least = 0;
        for (const Flow& flow : together)
            for (const Leg& leg : x.at(flow.op).legs)
                if (const Pipe& pipe = x.plant.pipes[leg.pipe]; pipe.from == t) least += pipe.rate.low;
        return least < most;
    });
}

/// From the middle of a transfer to the horizon, its crude costs the difference between the inventory costs of its two
/// tanks.
void addInventoryCost(SequenceModel& x) {
    const ScaledPlant& plant = x.plant;
    for (const Tank& tank : plant.tanks) x.program.earn(-tank.inventoryCost * volumeOf(tank.initial) * plant.horizon);
    for (const int op : upTo(x.size()))
        for (const int leg : indices(x.at(op).legs)) {
            const Pipe& pipe = x.pipeOf(op, leg);
            if (pipe.kind == PipeKind::Transfer) x.program.earn(-pumpingCost * x.volume(op, leg));
            const double step = (pipe.fillsTank() ? plant.tanks[pipe.to].inventoryCost : 0) -
                                (pipe.drainsTank() ? plant.tanks[pipe.from].inventoryCost : 0);
            if (step != 0) x.program.earn(-step * x.volume(op, leg) * (plant.horizon - (x.start(op) + x.end(op)) / 2));
        }
}

void addTankRows(SequenceModel& x) {
    for (const int t : indices(x.plant.tanks))
        for (const auto addRows : {addPhases, addLevels, addTankDemand, addSendRate}) addRows(x, t);
    addInventoryCost(x);
}

}  // namespace

const RowFamily tankRows{R"(tanks: capacity min_level initial demand final_level inventory_cost settling_time settled_at
    max_cdus outages max_send_rate running_gauge)",
                         addTankRows};

}  // namespace crudeline::refinery
