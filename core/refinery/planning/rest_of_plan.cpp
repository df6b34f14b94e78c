#include "refinery/planning/rest_of_plan.h"

#include "common/verdict.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/schedule.h"
#include "refinery/schema.h"

namespace crudeline::refinery {
namespace {

bool isOfFirstParcel(const Transfer& t, const Vessel& vessel) {
    return t.from == vessel.id && t.parcel.value_or(1) == 1;
}

void addAtItsRate(Transfer& t, double volume) {
    t.end += volume / t.rate();
    t.volume += volume;
}

/// Takes the volume by which the ship is ahead off its first transfers.
void finishSooner(Schedule& rest, const Vessel& vessel, double ahead) {
    for (Transfer& t : rest)
        if (const double less = std::min(ahead, t.volume); isOfFirstParcel(t, vessel)) {
            addAtItsRate(t, -less);
            ahead -= less;
        }
    std::erase_if(rest,
                  [&](const Transfer& t) { return t.from == vessel.id && !exceeds(t.volume, 0, vessel.cargo()); });
}

/// Lets a ship that is pumping go on into the same tank. For one that has stopped, only a volume that no later transfer
/// could carry is added. Its later transfers wait for that.
void finishLater(Schedule& rest, const Case& plant, const Vessel& vessel, const Json& lastFlow, double behind) {
    const int p = plant.pipeBetween(vessel.id, textAt(lastFlow, "to"), textAt(lastFlow, "line"));
    if (p < 0) return;
    const Pipe& pipe = plant.pipes[p];
    const Range time = timeOfEntry(lastFlow);
    const bool isPumping = !exceeds(0, time.high, plant.horizon);
    if (!isPumping && !vessel.isBatch() && behind >= smallestTransfer(plant, pipe)) return;
    int extended = -1;
    for (const int i : indices(rest))
        if (const Transfer& t = rest[i];
            isOfFirstParcel(t, vessel) &&
            (!isPumping || (t.to == textAt(lastFlow, "to") && !exceeds(t.start, 0, plant.horizon))))
            extended = i;
    Schedule later = rest;
    if (extended >= 0) {
        addAtItsRate(later[extended], behind);
    } else {
        const double rate = std::isfinite(pipe.maxStandaloneRate) ? pipe.maxStandaloneRate
                                                                  : lastFlow["volume"].get<double>() / time.width();
        extended = count(later);
        later.push_back({vessel.id, plant.targetId(pipe), 0, behind / rate, behind, 1, plant.lineId(pipe)});
    }
    const double oldEnd = extended < count(rest) ? rest[extended].end : 0;
    double delay = 0;
    for (const int i : indices(rest))
        if (Transfer& t = later[i]; i != extended && t.from == vessel.id && !exceeds(oldEnd, t.start, plant.horizon)) {
            delay = std::max(delay, later[extended].end - t.start);
            std::tie(t.start, t.end) = std::pair(t.start + delay, t.end + delay);
        }
    if (std::ranges::none_of(later, [&](const Transfer& t) { return exceeds(t.end, plant.horizon, plant.horizon); }))
        rest = std::move(later);
}

/// A ship that was to have begun, but is not at its berth, has no transfers that could be frozen.
void fitToFirstParcel(Schedule& rest, const Case& plant, const Vessel& vessel, const Json& record) {
    double behind = vessel.parcels.front().volume;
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
    constexpr double meterTolerance = 0.05;
    double planned = 0;
    for (const Transfer& t : rest)
        if (t.to == cdu.id && !exceeds(t.start, 0, plant.horizon)) {
            if (!contains(cdu.linedUp, indexOfId(plant.tanks, t.from))) return;
            planned += t.rate();
        }
    if (cdu.lastRun.rate && std::abs(*cdu.lastRun.rate - planned) <= meterTolerance * planned)
        item["last_rate"] = tidyNumber(planned);
}

}  // namespace

void joinPlanToActuals(Json& rolled) {
    if (!rolled.contains("result")) return;
    const Case plant = readCase(rolled);
    Schedule rest = readSchedule(rolled["result"]);
    std::ranges::stable_sort(rest, {}, &Transfer::start);
    for (const int u : indices(plant.cdus)) continueRun(rest, plant, plant.cdus[u], rolled["cdus"][u]);
    for (const Vessel& vessel : plant.vessels)
        if (!vessel.lifting && (vessel.moored || (vessel.berth && vessel.arrival == 0)))
            fitToFirstParcel(rest, plant, vessel, member(rolled, actualsKey));
    rolled["result"] = toJson(rest);
}

}  // namespace crudeline::refinery
