#include "solvers/refinery/dispatch/dispatch.h"

#include "common/work.h"
#include "solvers/refinery/dispatch/plant_state.h"

namespace crudeline::refinery {
namespace {

constexpr double faultPrice = 20;
constexpr int triesOfAStretch = 8;

/// The crude that can be run in all: what there is, less what must be left.
double crudeToRun(const ScaledPlant& plant) {
    std::vector<double> left;
    double crude = 0;
    for (const Tank& tank : plant.tanks) {
        const bool feeds = std::ranges::any_of(tank.outlets, [&](int p) { return !plant.pipes[p].fillsTank(); });
        left.push_back(std::max(tank.finalLevel.low, tank.lowestLevel() + (feeds ? 0.4 : 0.1) * tank.tankful()));
        crude += volumeOf(tank.initial) - left.back();
    }
    for (const Stock& stock : plant.stocks) {
        double lacks = std::max(stock.finalLevel.low, stock.level.low);
        for (const int t : stock.tanks) lacks -= left[t];
        crude -= std::max(0.0, lacks);
    }
    for (const Vessel& vessel : plant.vessels)
        for (const Parcel& parcel : vessel.parcels)
            crude += vessel.arrival + plant.shortestCall(vessel) < plant.horizon ? parcel.volume : 0;
    return crude;
}

/// Each CDU runs at one rate, the same share of the way from its lowest to its highest.
std::vector<double> steadyRates(const ScaledPlant& plant) {
    std::vector<Range> rates;
    Range total{0, 0};
    for (const int u : indices(plant.cdus)) {
        const Cdu& cdu = plant.cdus[u];
        double time = 1e-9;
        for (const FeedSpan& span : plant.feedSpans[u]) time += span.time.width();
        const Pipe& pipe = plant.pipes[cdu.inlets.front()];
        const double high =
            std::max(1e-6, std::min({cdu.limits.rate.high, ScaledPlant::topRate(pipe), cdu.demand.high / time}));
        const double low =
            std::min(high, std::max({cdu.limits.rate.low, pipe.rate.low, cdu.demand.low / time, 1e-3 * high}));
        rates.push_back({low, high});
        total = {total.low + low * time, total.high + high * time};
    }
    const double pace = std::clamp((crudeToRun(plant) - total.low) / std::max(1e-9, total.width()), 0.0, 1.0);
    std::vector<double> steady;
    for (const int u : indices(rates))
        steady.push_back(plant.cdus[u].lastRun.rate.value_or(std::lerp(rates[u].low, rates[u].high, pace)));
    return steady;
}

PlantState atStart(const ScaledPlant& plant) {
    PlantState state{&plant};
    for (const int t : indices(plant.tanks)) {
        const int origin = plant.initialOrigin[t];
        state.tanks.push_back(
            {volumeOf(plant.tanks[t].initial), origin < 0 ? Indices(plant.indexCount) : plant.origins[origin].indices});
    }
    for (const double rate : steadyRates(plant))
        state.cdus.push_back({rate, 0, -1, std::vector(plant.properties.size(), notANumber)});
    state.calls.resize(plant.vessels.size());
    state.lineBusyUntil.resize(plant.lines.size());
    return state;
}

double nextEvent(const PlantState& state) {
    const ScaledPlant& plant = *state.plant;
    double next = std::min(plant.horizon, state.now + plant.horizon / 200);
    const auto notice = [&](double time) { next = time > state.now ? std::min(next, time) : next; };
    for (const PlantState::TankNow& tank : state.tanks) {
        notice(tank.busyUntil);
        notice(tank.settledAt);
    }
    for (const PlantState::CduNow& cdu : state.cdus) notice(cdu.fedUntil);
    for (const Vessel& vessel : plant.vessels) notice(vessel.arrival);
    return next;
}

void runUntil(PlantState& state, double time, Random& random) {
    const ScaledPlant& plant = *state.plant;
    while (state.now < std::min(time, plant.horizon)) {
        countWork(WorkItem::DispatchStep, count(plant.pipes));
        startRuns(state);
        startUnloadings(state, random);
        startRefills(state, random);
        const double next = nextEvent(state);
        for (const PlantState::CduNow& cdu : state.cdus)
            state.fault += cdu.fedUntil > state.now ? 0 : cdu.rate * (next - state.now);
        for (const int v : indices(state.calls))
            if (const Vessel& vessel = plant.vessels[v];
                state.calls[v].parcel < count(vessel.parcels) && state.now >= vessel.arrival)
                state.money -= (next - state.now) * (vessel.waitingCost + vessel.berthCost +
                                                     (state.now > vessel.freeUntil ? vessel.demurrageCost : 0));
        state.now = next;
    }
}

double meritOf(const PlantState& state) {
    return state.money - faultPrice * state.fault;
}

}  // namespace

bool canDispatch(const ScaledPlant& plant) {
    return plant.kept.empty() && plant.frozenUntil == 0 && !plant.hasRunningGauges();
}

Schedule dispatch(const ScaledPlant& plant, int seed) {
    Random random(seed);
    PlantState state = atStart(plant);
    // About half a run.
    double stretch = plant.horizon / 4;
    for (const int u : indices(plant.cdus))
        stretch = std::min(
            stretch, 0.5 * plant.tanks[plant.pipes[plant.cdus[u].inlets.front()].from].tankful() / state.cdus[u].rate);
    stretch = std::max(stretch, plant.horizon / 100);
    Schedule schedule;
    while (state.now < plant.horizon) {
        PlantState chosen = state;
        double best = -infinity;
        for (int attempt = 0; attempt < triesOfAStretch; ++attempt) {
            PlantState next = state;
            runUntil(next, state.now + stretch, random);
            PlantState later = next;
            runUntil(later, state.now + 4 * stretch, random);
            if (attempt > 0 && meritOf(later) <= best) continue;
            best = meritOf(later);
            chosen = std::move(next);
        }
        state = std::move(chosen);
        for (const auto& [pipe, parcel, time, volume] : std::exchange(state.flows, {}))
            schedule.push_back(plant.toUser(plant.pipes[pipe], parcel, time, volume));
    }
    return schedule;
}

}  // namespace crudeline::refinery
