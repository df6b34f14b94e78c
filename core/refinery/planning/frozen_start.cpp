#include "refinery/planning/frozen_start.h"

#include <fmt/format.h>

#include "refinery/replay/replay.h"

namespace crudeline::refinery {
namespace {

/// Whether no later transfer can fix the violation. Only kept transfers take place in the frozen time, so this holds
/// there for every rule that applies instant by instant.
bool isSettled(const Case& plant, const BrokenRule& broken) {
    constexpr std::array ofTheInstant{
        "tank_level",        "tank_quality", "tank_crudes",  "tank_max_cdus", "max_send_rate", "settling",
        "receive_and_send",  "cdu_unfed",    "cdu_rate",     "cdu_quality",   "cdu_share",     "cdu_max_tanks",
        "flow_limit",        "rate_step",    "quality_step", "stock_level",   "line_rate",     "line_sources",
        "line_destinations", "switch_hours", "mooring"};
    const double end = plant.frozenUntil - 10 * replayTolerance * plant.horizon;
    return broken.rule == "min_run" ? broken.when.high < end
                                    : contains(ofTheInstant, broken.rule) && broken.when.low < end;
}

/// Returns the lock of a kept transfer that uses the violating item during the violation, or -1. That is the one whose
/// start brings the violation about, or else the earliest.
int lockAt(const Json& locks, const Case& plant, const BrokenRule& broken) {
    const double instant = replayTolerance * plant.horizon;
    int first = -1;
    for (const int l : indices(locks)) {
        const Transfer t = transferOf(locks[l], plant.horizon);
        if (!keeps(locks[l]) || !contains(std::array{t.from, t.to, t.line}, broken.id) ||
            t.start >= plant.frozenUntil || t.start > broken.when.high || t.end <= broken.when.low + instant)
            continue;
        if (std::abs(t.start - broken.when.low) <= instant) return l;
        if (first < 0 || t.start < timeOfEntry(locks[first]).low) first = l;
    }
    return first;
}

void addOverdrawnParcels(std::vector<FrozenViolation>& misfits, const Json& locks, const Case& plant) {
    std::map<std::pair<int, int>, double> taken;
    for (const int l : indices(locks)) {
        const Transfer t = transferOf(locks[l], plant.horizon);
        const int v = indexOfId(plant.vessels, t.from);
        if (!keeps(locks[l]) || v < 0) continue;
        const double aboard = plant.vessels[v].parcels[*t.parcel - 1].volume;
        if (const double sum = taken[{v, *t.parcel}] += t.volume; exceeds(sum, aboard, aboard))
            misfits.push_back(
                {l, "parcel_volume", t.from, t.start,
                 fmt::format("the parcel holds {} less than is kept", readable(sum - aboard, plant.units.volume, 4))});
    }
}

/// Finds the kept transfers of a parcel that start before the ship can have finished its earlier parcels.
void addParcelsOutOfOrder(std::vector<FrozenViolation>& misfits, const Json& locks, const Case& plant) {
    for (const int l : indices(locks)) {
        const Transfer t = transferOf(locks[l], plant.horizon);
        const int v = indexOfId(plant.vessels, t.from);
        if (!keeps(locks[l]) || v < 0 || t.start > plant.frozenUntil) continue;
        const Vessel& vessel = plant.vessels[v];
        double aboard = 0;
        for (const int p : upTo(t.parcel.value_or(1) - 1)) aboard += vessel.parcels[p].volume;
        for (const KeptTransfer& kept : plant.kept)
            if (contains(vessel.pipes, kept.pipe) && kept.parcel + 1 < t.parcel) aboard -= kept.volume;
        if (exceeds(aboard, 0, vessel.cargo()))
            misfits.push_back({l, "parcel_order", t.from, t.start,
                               fmt::format("{} of an earlier parcel would still be aboard {}",
                                           readable(aboard, plant.units.volume, 4), t.from)});
    }
}

/// Finds the ships that the frozen time keeps from pumping for longer than they may wait or pause.
void addIdleShips(std::vector<FrozenViolation>& misfits, const Case& plant) {
    const double instant = 10 * replayTolerance * plant.horizon;
    std::vector<KeptTransfer> kept = plant.kept;
    std::ranges::sort(kept, {}, [](const KeptTransfer& own) { return own.time.low; });
    for (const Vessel& vessel : plant.vessels) {
        double due = vessel.isOptional ? infinity : plant.firstStartOf(vessel).high;
        double left = vessel.cargo();
        for (const KeptTransfer& own : kept)
            if (contains(vessel.pipes, own.pipe) && own.time.low <= due + instant) {
                due = std::max(left < vessel.cargo() ? due : 0, own.time.high + vessel.maxPause);
                left -= own.volume;
            }
        if (due < plant.frozenUntil - instant && exceeds(left, 0, vessel.cargo()))
            misfits.push_back(
                {-1, "max_wait", vessel.id, due,
                 fmt::format("{} must pump from {}, when nothing is kept for it", vessel.id, plant.when(due))});
    }
}

/// Returns a time before which the ship cannot have ended its last transfer.
double earliestEnd(const Case& plant, const Vessel& vessel) {
    double left = vessel.cargo();
    double end = -infinity;
    for (const KeptTransfer& kept : plant.kept)
        if (contains(vessel.pipes, kept.pipe)) {
            left -= kept.volume;
            end = std::max(end, kept.time.high);
        }
    if (!exceeds(left, 0, vessel.cargo())) return end;
    double rate = 0;
    for (const int p : vessel.pipes) rate += plant.pipes[p].maxStandaloneRate;
    const double pumping = left / withRateTolerance({0, rate}).high;
    return std::max(end, std::max(plant.frozenUntil, plant.firstStartOf(vessel).low) + pumping);
}

/// Whether every schedule moors `ahead` no later than `vessel`, which has a kept transfer from `start`.
bool moorsFirst(const Case& plant, const Vessel& ahead, const Vessel& vessel, double start) {
    const bool isKeptEarlier = std::ranges::any_of(plant.kept, [&](const KeptTransfer& kept) {
        return contains(ahead.pipes, kept.pipe) && kept.time.low < std::min(start, plant.frozenUntil);
    });
    return ahead.moored || isKeptEarlier ||
           (plant.berths[*vessel.berth].inOrder && !ahead.isOptional &&
            exceeds(vessel.statedArrival, ahead.latestArrival, plant.horizon));
}

/// Finds the ships whose first kept transfer starts before the ships ahead of them can have cleared the berth.
void addBusyBerths(std::vector<FrozenViolation>& misfits, const Json& locks, const Case& plant) {
    for (const Vessel& vessel : plant.vessels) {
        if (vessel.moored || !vessel.berth) continue;
        int first = -1;
        for (const int l : indices(locks))
            if (keeps(locks[l]) && textAt(locks[l], vessel.lifting ? "to" : "from") == vessel.id &&
                (first < 0 || timeOfEntry(locks[l]).low < timeOfEntry(locks[first]).low))
                first = l;
        if (first < 0) continue;
        const Berth& berth = plant.berths[*vessel.berth];
        const double start = timeOfEntry(locks[first]).low;
        const double moors = plant.mooringFor(vessel, start) + 10 * replayTolerance * plant.horizon;
        std::vector<std::string> ahead(
            std::ranges::count_if(berth.takenUntil, [&](double free) { return free > moors; }), "the ship before");
        for (const Vessel& other : plant.vessels)
            if (&other != &vessel && other.berth == vessel.berth && moorsFirst(plant, other, vessel, start) &&
                earliestEnd(plant, other) + berth.turnaround > moors)
                ahead.push_back(other.id);
        if (count(ahead) >= berth.capacity)
            misfits.push_back({first, "berth_capacity", vessel.id, start,
                               fmt::format("{} cannot have cleared {} in time", fmt::join(ahead, " and "), berth.id)});
    }
}

}  // namespace

bool keeps(const Json& lock) {
    return textAt(lock, "action") == "keep";
}

Transfer transferOf(const Json& lock, double horizon) {
    const Range time = timeOfEntry(lock, horizon);
    return {textAt(lock, "from"),
            textAt(lock, "to"),
            time.low,
            time.high,
            numberAt(lock, "volume").value_or(0),
            static_cast<int>(numberAt(lock, "parcel").value_or(1)),
            textAt(lock, "line")};
}

Transfer cutAt(Transfer transfer, double time) {
    if (time < transfer.end) transfer.volume = transfer.rate() * (time - transfer.start);
    transfer.end = std::min(transfer.end, time);
    return transfer;
}

std::vector<FrozenViolation> frozenViolations(const Json& caseFile) {
    const Json& locks = member(caseFile, "locks");
    if (locks.empty()) return {};
    const Case plant = readCase(caseFile);
    Schedule whole;
    Schedule frozen;
    for (const Json& lock : locks)
        if (const Transfer t = transferOf(lock, plant.horizon); keeps(lock) && t.start < plant.frozenUntil) {
            whole.push_back(t);
            frozen.push_back(cutAt(t, plant.frozenUntil));
        }
    std::vector<FrozenViolation> misfits;
    const auto add = [&](const BrokenRule& broken) {
        if (std::ranges::none_of(misfits,
                                 [&](const FrozenViolation& m) { return m.rule == broken.rule && m.id == broken.id; }))
            misfits.push_back({lockAt(locks, plant, broken), broken.rule, broken.id, broken.when.low, broken.message});
    };
    // While a kept transfer fills or drains a tank, no transfer can do the opposite. So levels are checked to the end
    // of each kept transfer, even past the frozen time.
    for (const BrokenRule& broken : replay(plant, whole).verdict.broken)
        if (broken.rule == "tank_level" && !plant.tanks[indexOfId(plant.tanks, broken.id)].hasRunningGauge) add(broken);
    for (const BrokenRule& broken : replay(plant, frozen).verdict.broken)
        if (isSettled(plant, broken)) add(broken);
    addOverdrawnParcels(misfits, locks, plant);
    addParcelsOutOfOrder(misfits, locks, plant);
    addIdleShips(misfits, plant);
    addBusyBerths(misfits, locks, plant);
    std::ranges::stable_sort(misfits, {}, &FrozenViolation::time);
    return misfits;
}

}  // namespace crudeline::refinery
