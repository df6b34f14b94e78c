#include "canvas/network_state.h"

#include <QObject>

#include "field/scenarios.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

QString figure(const Json& item, const char* key, const QString& pattern, const std::string& unit = {}) {
    const auto value = numberAt(item, key);
    return value ? pattern.arg(formatQuantity(*value, unit, 4)) : QString();
}

NodeLook tankLook(double level, double capacity) {
    return {formatNumber(level, 4) + " / " + formatNumber(capacity, 4), capacity > 0 ? level / capacity : 0};
}

void addRefineryStart(NetworkState& state, const Json& caseFile) {
    const Units units = Units::of(caseFile);
    for (const Json& vessel : member(caseFile, "vessels")) {
        double cargo = 0;
        for (const Json& parcel : member(vessel, "parcels")) cargo += numberAt(parcel, "volume").value_or(0);
        state.nodes[textAt(vessel, "id")] = {formatQuantity(cargo, units.volume, 4) +
                                             figure(vessel, "arrival", QObject::tr(" at %1"))};
    }
    for (const Json& tank : member(caseFile, "tanks")) {
        double level = 0;
        for (const Json& volume : member(tank, "initial")) level += volume.get<double>();
        state.nodes[textAt(tank, "id")] = tankLook(level, numberAt(tank, "capacity").value_or(0));
    }
    for (const Json& cdu : member(caseFile, "cdus"))
        if (const Range rate = toRange(member(cdu, "rate")); rate.hasHigh())
            state.nodes[textAt(cdu, "id")] = {"≤ " + formatQuantity(rate.high, units.label("volume/time"), 4)};
}

void addFieldStart(NetworkState& state, const Json& caseFile) {
    const Units units = Units::of(caseFile);
    for (const Json& reservoir : member(caseFile, "reservoirs")) {
        const Json& curve = member(reservoir, "curve");
        const bool sized = reservoir.contains("size") || curve.empty();
        state.nodes[textAt(reservoir, "id")] = {
            figure(sized ? reservoir : curve.back(), sized ? "size" : "produced", "%1", units.volume)};
    }
    for (const Json& well : member(caseFile, "wells"))
        state.nodes[textAt(well, "id")] = {figure(well, "cost", "%1", units.money)};
    for (const char* list : {"well_platforms", "production_platforms"})
        for (const Json& platform : member(caseFile, list))
            state.nodes[textAt(platform, "id")] = {
                figure(platform, "max_capacity", "≤ %1", units.label("volume/time"))};
    for (const Json& rig : member(caseFile, "rigs"))
        state.nodes[textAt(rig, "id")] = {figure(rig, "move_cost", QObject::tr("%1 a move"), units.money)};
}

NetworkState refineryAt(const refinery::Case& plant, const refinery::Replay& replay, double time) {
    NetworkState state{{}, {}, formatQuantity(time, plant.units.time, 3)};
    state.flowing.emplace();
    std::map<std::string, double> gained;
    std::map<std::string, double> inflow;
    for (const refinery::Movement& movement : replay.movements) {
        const refinery::Transfer& t = movement.transfer;
        const double moved = t.rate() * (std::clamp(time, t.start, t.end) - t.start);
        gained[t.from] -= moved;
        gained[t.to] += moved;
        if (time < t.start || (time >= t.end && t.end < plant.horizon)) continue;
        state.flowing->emplace(t.from, t.to);
        inflow[t.to] += t.rate();
    }
    for (const refinery::Vessel& vessel : plant.vessels) {
        double cargo = 0;
        for (const refinery::Parcel& parcel : vessel.parcels) cargo += parcel.volume;
        const double share = 1 + gained[vessel.id] / cargo;
        state.nodes[vessel.id] = {formatQuantity(share > 1e-6 ? share * cargo : 0, plant.units.volume, 4), share,
                                  time >= vessel.arrival && share > 1e-6};
    }
    for (const refinery::Tank& tank : plant.tanks) {
        const double level = refinery::volumeOf(tank.initial) + gained[tank.id];
        state.nodes[tank.id] = tankLook(level > 1e-6 * tank.capacity ? level : 0, tank.capacity);
    }
    for (const refinery::Cdu& cdu : plant.cdus)
        state.nodes[cdu.id] = {formatQuantity(inflow[cdu.id], plant.units.label("volume/time"), 4), 1,
                               inflow[cdu.id] > 0};
    return state;
}

NetworkState fieldAt(const field::Case& realisation, const field::ScenarioReplay& played, int t) {
    NetworkState state{{}, {}, QObject::tr("Period %1").arg(t + 1)};
    state.flowing.emplace();
    const auto addFlowing = [&](const std::string& id, const field::Service& service, double oil, double fill) {
        state.nodes[id] = {
            service.runsIn(t) ? formatQuantity(oil, realisation.units.label("volume/time"), 3) : QString(), fill,
            service.runsIn(t)};
        if (oil > 0 && service.outlet >= 0)
            state.flowing->emplace(id, realisation.platforms[realisation.pipes[service.outlet].to].id);
    };
    for (const int r : indices(realisation.reservoirs)) {
        const field::Reservoir& reservoir = realisation.reservoirs[r];
        const double left = reservoir.recoverable() - played.produced[t][r];
        if (std::isfinite(left))
            state.nodes[reservoir.id] = {QObject::tr("%1 left").arg(formatQuantity(left, realisation.units.volume, 3)),
                                         left > 0 ? left / reservoir.recoverable() : 0};
    }
    for (const int w : indices(realisation.wells)) {
        const double oil = played.wellFlow[t][w].oil;
        addFlowing(realisation.wells[w].id, played.wells[w], oil, oil > 0 ? 1 : 0);
        if (oil > 0)
            state.flowing->emplace(realisation.reservoirs[realisation.wells[w].reservoir].id, realisation.wells[w].id);
    }
    for (const int n : indices(realisation.platforms)) {
        const double oil = played.platformFlow[t][n].oil;
        addFlowing(realisation.platforms[n].id, played.platforms[n], oil,
                   oil > 0 ? oil / played.platforms[n].capacity : 0);
    }
    for (const field::Investment& item : played.investments)
        if (item.rig >= 0 && item.period <= t)
            state.nodes[realisation.rigs[item.rig].id] = {
                QObject::tr("at %1").arg(qs(realisation.platforms[item.platform].id))};
    return state;
}

}  // namespace

NetworkState stateAtStart(const Json& caseFile) {
    NetworkState state;
    addRefineryStart(state, caseFile);
    addFieldStart(state, caseFile);
    return state;
}

NetworkState stateDuring(const Solution& solution, int scenario, double share) {
    if (const auto* plant = solution.study->refinery())
        return refineryAt(*plant, solution.played->schedule, share * plant->horizon);
    const field::Case realisation = field::inScenario(*solution.study->field(), scenario);
    return fieldAt(realisation, solution.played->field.scenarios[scenario],
                   std::min(realisation.periods - 1, static_cast<int>(share * realisation.periods)));
}

}  // namespace crudeline::ui
