#include "refinery/planning/rest_of_plan.h"

#include "common/verdict.h"
#include "refinery/planning/cargo_aboard.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/schedule.h"
#include "refinery/schema.h"

namespace crudeline::refinery {
namespace {

bool isOfFirstParcel(const Transfer& t, const Vessel& vessel) {
    return t.from == vessel.id && t.parcel.value_or(1) == 1;
}

/// Takes the volume by which the ship is ahead off its first transfers.
void finishSooner(Schedule& rest, const Vessel& vessel, double ahead) {
    for (Transfer& t : rest)
        if (const double less = std::min(ahead, t.volume); isOfFirstParcel(t, vessel)) {
            t.end -= less / t.rate();
            t.volume -= less;
            ahead -= less;
        }
    std::erase_if(rest,
                  [&](const Transfer& t) { return t.from == vessel.id && !exceeds(t.volume, 0, vessel.cargo()); });
}

/// Adds a volume to a ship's transfer, and lets its later transfers wait for that. `extended` may be a new transfer.
void extend(Schedule& rest, int extended, double volume, double rate) {
    Transfer& own = rest[extended];
    const double oldEnd = std::exchange(own.end, own.end + volume / rate);
    own.volume += volume;
    double delay = 0;
    for (Transfer& t : rest)
        if (&t != &own && t.from == own.from && t.end > oldEnd) {
            delay = std::max(delay, own.end - t.start);
            std::tie(t.start, t.end) = std::pair(t.start + delay, t.end + delay);
        }
}

/// Lets a ship that is pumping go on into the same tank, as far as that has room, and adds the remainder to the
/// parcel's last transfer. For a ship that has stopped, only a volume that no later transfer could carry is added.
void finishLater(Schedule& rest, const Case& plant, const Vessel& vessel, const Json& lastFlow, double behind) {
    const int p = plant.pipeBetween(vessel.id, textAt(lastFlow, "to"), textAt(lastFlow, "line"));
    if (p < 0) return;
    const Pipe& pipe = plant.pipes[p];
    const Tank& tank = plant.tanks[pipe.to];
    const Range time = timeOfEntry(lastFlow);
    const bool isPumping = !exceeds(0, time.high, plant.horizon);
    if (!isPumping && !vessel.isBatch() && behind >= smallestTransfer(plant, pipe)) return;
    int underWay = -1;
    int last = -1;
    for (const int i : indices(rest))
        if (isOfFirstParcel(rest[i], vessel)) {
            last = i;
            if (rest[i].to == tank.id && !exceeds(rest[i].start, 0, plant.horizon)) underWay = i;
        }
    const double room = tank.capacity - volumeOf(tank.initial) - (underWay >= 0 ? rest[underWay].volume : 0);
    double intoSameTank = 0;
    if (last < 0 || (isPumping && tank.hasRunningGauge))
        intoSameTank = behind;
    else if (isPumping)
        intoSameTank = std::clamp(room, 0.0, behind);
    Schedule later = rest;
    if (exceeds(behind, intoSameTank, vessel.cargo())) extend(later, last, behind - intoSameTank, later[last].rate());
    if (underWay >= 0) {
        extend(later, underWay, intoSameTank, later[underWay].rate());
    } else if (exceeds(intoSameTank, 0, vessel.cargo())) {
        later.push_back({vessel.id, tank.id, 0, 0, 0, 1, plant.lineId(pipe)});
        extend(later, count(later) - 1, intoSameTank,
               std::isfinite(pipe.maxStandaloneRate) ? pipe.maxStandaloneRate
                                                     : lastFlow["volume"].get<double>() / time.width());
    }
    if (std::ranges::none_of(later, [&](const Transfer& t) { return exceeds(t.end, plant.horizon, plant.horizon); }))
        rest = std::move(later);
}

/// A ship that was to have begun, but is not at its berth, has no transfers that could be frozen.
void fitToFirstParcel(Schedule& rest, const Case& plant, const Vessel& vessel, const Json& record, double keptAboard) {
    double behind = std::min(vessel.parcels.front().volume, vessel.cargo() - keptAboard);
    for (const Transfer& t : rest) behind -= isOfFirstParcel(t, vessel) ? t.volume : 0;
    if (!vessel.moored) {
        if (exceeds(behind, 0, vessel.cargo()))
            std::erase_if(rest, [&](const Transfer& t) { return t.from == vessel.id; });
        return;
    }
    Json lastFlow;
    for (const Json& flow : record)
        if (textAt(flow, "from") == vessel.id && flow.contains("start")) lastFlow = flow;
    if (exceeds(0, behind, vessel.cargo())) finishSooner(rest, vessel, -behind);
    if (exceeds(behind, 0, vessel.cargo())) finishLater(rest, plant, vessel, lastFlow, behind);
}

/// A meter never shows exactly the planned rate. Taken as it is, it would make the planned feed a new run.
void continueRun(const Schedule& rest, const Case& plant, const Cdu& cdu, Json& item) {
    double planned = 0;
    for (const Transfer& t : rest)
        if (t.to == cdu.id && !exceeds(t.start, 0, plant.horizon)) {
            if (!contains(cdu.linedUp, indexOfId(plant.tanks, t.from))) return;
            planned += t.rate();
        }
    if (cdu.lastRun.rate && isSameByMeter(*cdu.lastRun.rate, planned)) item["last_rate"] = tidyNumber(planned);
}

}  // namespace

void joinPlanToActuals(Json& rolled, const Case& old, const Replay& planned) {
    if (!rolled.contains("result")) return;
    const Case plant = readCase(rolled);
    Schedule rest = readSchedule(rolled["result"]);
    std::ranges::stable_sort(rest, {}, &Transfer::start);
    for (const int u : indices(plant.cdus)) continueRun(rest, plant, plant.cdus[u], rolled["cdus"][u]);
    for (const Vessel& vessel : plant.vessels)
        if (!vessel.lifting && (vessel.moored || (vessel.berth && vessel.arrival == 0)))
            fitToFirstParcel(rest, plant, vessel, member(rolled, actualsKey),
                             cargoAboard(old, planned, indexOfId(old.vessels, vessel.id)));
    rolled["result"] = toJson(rest);
}

}  // namespace crudeline::refinery
