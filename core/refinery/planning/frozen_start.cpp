#include "refinery/planning/frozen_start.h"

#include <fmt/format.h>

#include "refinery/planning/consistency.h"
#include "refinery/replay/replay.h"

namespace crudeline::refinery {
namespace {

bool isKept(const Json& lock) {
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

std::string named(const Case& plant, const Transfer& kept) {
    return fmt::format("{} from {}", kept.route(), plant.when(kept.start));
}

/// Nothing but the kept transfers takes place in the frozen time, so a rule of the instant is settled there.
bool isSettled(const Case& plant, const BrokenRule& broken) {
    constexpr std::array ofTheInstant{"tank_level",    "tank_quality", "tank_crudes",      "tank_max_cdus",
                                      "max_send_rate", "settling",     "receive_and_send", "cdu_unfed",
                                      "cdu_rate",      "cdu_quality",  "cdu_share",        "cdu_max_tanks",
                                      "flow_limit",    "rate_step",    "quality_step",     "stock_level",
                                      "line_rate",     "line_sources", "line_destinations"};
    const double end = plant.frozenUntil - 10 * replayTolerance * plant.horizon;
    return broken.rule == "min_run" ? broken.when.high < end
                                    : contains(ofTheInstant, broken.rule) && broken.when.low < end;
}

/// The first that touches the item then.
int lockAt(const Json& locks, const Case& plant, const BrokenRule& broken) {
    int first = -1;
    for (const int l : indices(locks)) {
        const Transfer t = transferOf(locks[l], plant.horizon);
        if (isKept(locks[l]) && contains(std::array{t.from, t.to, t.line}, broken.id) && t.start < plant.frozenUntil &&
            t.start <= broken.when.high && t.end > broken.when.low + replayTolerance * plant.horizon &&
            (first < 0 || t.start < timeOfEntry(locks[first]).low))
            first = l;
    }
    return first;
}

void addOverdrawnParcels(std::vector<Misfit>& misfits, const Json& locks, const Case& plant) {
    std::map<std::pair<int, int>, double> taken;
    for (const int l : indices(locks)) {
        const Transfer t = transferOf(locks[l], plant.horizon);
        const int v = indexOfId(plant.vessels, t.from);
        if (!isKept(locks[l]) || v < 0) continue;
        const double aboard = plant.vessels[v].parcels[*t.parcel - 1].volume;
        if (const double sum = taken[{v, *t.parcel}] += t.volume; exceeds(sum, aboard, aboard))
            misfits.push_back(
                {l, "parcel_volume", t.from, t.start,
                 fmt::format("the parcel holds {} less than is kept", readable(sum - aboard, plant.units.volume, 4))});
    }
}

/// Has nothing wrong with its locks up to this time.
bool fitsThrough(const Json& caseFile, double time) {
    if (!faultyLocks(caseFile).empty()) return false;
    const std::vector<Misfit> misfits = frozenMisfits(caseFile);
    return misfits.empty() || misfits.front().time > time;
}

/// The case with the misfit's transfer at the same times and a lower rate, where that is all that it takes.
std::optional<Json> slowed(const Json& caseFile, const Misfit& misfit) {
    constexpr double leastShare = 0.75;
    if (misfit.lock < 0) return std::nullopt;
    const double volume = caseFile["locks"][misfit.lock]["volume"];
    const double step = std::pow(10.0, std::floor(std::log10(volume)) - 3);
    const auto withSteps = [&](int steps) {
        Json file = caseFile;
        file["locks"][misfit.lock]["volume"] = tidyNumber(steps * step);
        return file;
    };
    int fits = static_cast<int>(leastShare * volume / step);
    for (int fails = static_cast<int>(volume / step) + 1; fails - fits > 1;) {
        const int middle = (fits + fails) / 2;
        const bool stays = std::ranges::any_of(frozenMisfits(withSteps(middle)), [&](const Misfit& other) {
            return other.lock == misfit.lock && other.rule == misfit.rule && other.id == misfit.id;
        });
        (stays ? fails : fits) = middle;
    }
    return fitsThrough(withSteps(fits), misfit.time) ? std::optional(withSteps(fits)) : std::nullopt;
}

/// Releases it, and where it is frozen, all that was planned to follow it.
Json released(Json caseFile, int lock, Notes& notes) {
    const Case plant = readCase(caseFile);
    const Transfer kept = transferOf(caseFile["locks"][lock], plant.horizon);
    caseFile["locks"].erase(lock);
    notes.push_back(fmt::format("{} is no longer kept.", named(plant, kept)));
    return kept.start < plant.frozenUntil ? thawedFrom(std::move(caseFile), kept.start) : caseFile;
}

}  // namespace

std::vector<Misfit> frozenMisfits(const Json& caseFile) {
    const Json& locks = member(caseFile, "locks");
    if (locks.empty()) return {};
    const Case plant = readCase(caseFile);
    Schedule whole;
    Schedule frozen;
    for (const Json& lock : locks)
        if (const Transfer t = transferOf(lock, plant.horizon); isKept(lock) && t.start < plant.frozenUntil) {
            whole.push_back(t);
            frozen.push_back(cutAt(t, plant.frozenUntil));
        }
    std::vector<Misfit> misfits;
    const auto add = [&](const BrokenRule& broken) {
        if (std::ranges::none_of(misfits, [&](const Misfit& m) { return m.rule == broken.rule && m.id == broken.id; }))
            misfits.push_back({lockAt(locks, plant, broken), broken.rule, broken.id, broken.when.low, broken.message});
    };
    // While a kept transfer fills or drains a tank, nothing can do the opposite.
    for (const BrokenRule& broken : replay(plant, whole).verdict.broken)
        if (broken.rule == "tank_level" && !plant.tanks[indexOfId(plant.tanks, broken.id)].hasRunningGauge) add(broken);
    for (const BrokenRule& broken : replay(plant, frozen).verdict.broken)
        if (isSettled(plant, broken)) add(broken);
    addOverdrawnParcels(misfits, locks, plant);
    std::ranges::stable_sort(misfits, {}, &Misfit::time);
    return misfits;
}

Json thawedFrom(Json caseFile, double time) {
    const Case plant = readCase(caseFile);
    Json locks;
    for (Json lock : member(caseFile, "locks")) {
        const Transfer kept = transferOf(lock, plant.horizon);
        const int p = plant.pipeBetween(kept.from, kept.to, kept.line);
        if (isKept(lock) && kept.start < plant.frozenUntil && kept.end > time && p >= 0) {
            if (kept.start >= time - replayTolerance * plant.horizon) continue;
            const double shortest = std::max(plant.pipes[p].minDuration, plant.pipes[p].minVolume / kept.rate());
            const Transfer cut = cutAt(kept, std::max(time, kept.start + shortest));
            lock.update({{"end", tidyNumber(cut.end)}, {"volume", tidyNumber(cut.volume)}});
        }
        locks.push_back(lock);
    }
    return withMember(withMember(std::move(caseFile), "locks", locks), "frozen_until",
                      time > 0 ? tidyNumber(time) : Json());
}

Json withFittingLocks(Json caseFile, Notes& notes) {
    const Case plant = readCase(caseFile);
    for (std::vector<int> faulty; !(faulty = faultyLocks(caseFile)).empty();)
        caseFile = released(std::move(caseFile), faulty.front(), notes);
    const bool isComplete = checkConsistency(caseFile).empty();
    for (std::vector<Misfit> misfits; isComplete && !(misfits = frozenMisfits(caseFile)).empty();) {
        const Misfit& first = misfits.front();
        if (std::optional<Json> slower = slowed(caseFile, first)) {
            const Transfer was = transferOf(caseFile["locks"][first.lock], plant.horizon);
            caseFile = std::move(*slower);
            notes.push_back(
                fmt::format("{} carries {} in place of {}.", named(plant, was),
                            readable(caseFile["locks"][first.lock]["volume"].get<double>(), plant.units.volume, 4),
                            readable(was.volume, 4)));
        } else if (Json shorter = thawedFrom(caseFile, first.time);
                   first.time < caseFile.value("frozen_until", 0.0) && fitsThrough(shorter, infinity)) {
            caseFile = std::move(shorter);
        } else if (first.lock >= 0) {
            caseFile = released(std::move(caseFile), first.lock, notes);
        } else {
            caseFile = thawedFrom(std::move(caseFile), 0);
        }
    }
    if (const double until = caseFile.value("frozen_until", 0.0); until < plant.frozenUntil)
        notes.push_back(until > 0 ? fmt::format("The schedule is frozen only until {}.", plant.when(until))
                                  : "Nothing is frozen any more.");
    return caseFile;
}

}  // namespace crudeline::refinery
