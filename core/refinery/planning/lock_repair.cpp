#include "refinery/planning/lock_repair.h"

#include <fmt/format.h>

#include "common/verdict.h"
#include "refinery/planning/consistency.h"
#include "refinery/planning/frozen_start.h"

namespace crudeline::refinery {
namespace {

std::string named(const Case& plant, const Transfer& kept) {
    return fmt::format("{} from {}", kept.route(), plant.when(kept.start));
}

/// Whether the case's locks break no rule up to this time.
bool fitsThrough(const Json& caseFile, double time) {
    if (firstFaultyLock(caseFile)) return false;
    const std::vector<FrozenViolation> misfits = frozenViolations(caseFile);
    return misfits.empty() || misfits.front().time > time;
}

/// Returns the last lock of a parcel whose kept transfers leave less aboard than any transfer may carry, or -1.
int lockThatStrandsCargo(const Json& caseFile) {
    const Case plant = readCase(caseFile);
    const Json& locks = member(caseFile, "locks");
    for (int l = count(locks) - 1; l >= 0; --l) {
        const Transfer own = transferOf(locks[l], plant.horizon);
        const int v = indexOfId(plant.vessels, own.from);
        if (!keeps(locks[l]) || v < 0 || plant.mayKeepCargo(plant.vessels[v])) continue;
        const Vessel& vessel = plant.vessels[v];
        const int parcel = own.parcel.value_or(1) - 1;
        double left = vessel.parcels[parcel].volume;
        for (const KeptTransfer& kept : plant.kept)
            left -= contains(vessel.pipes, kept.pipe) && kept.parcel == parcel ? kept.volume : 0;
        if (exceeds(left, 0, vessel.parcels[parcel].volume) && isTooSmallToPump(plant, vessel, left)) return l;
    }
    return -1;
}

/// Tries to fix a violation by lowering the rate of its kept transfer, without changing the transfer's times.
std::optional<Json> slowed(const Json& caseFile, const FrozenViolation& misfit) {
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
        const bool stays = std::ranges::any_of(frozenViolations(withSteps(middle)), [&](const FrozenViolation& other) {
            return other.lock == misfit.lock && other.rule == misfit.rule && other.id == misfit.id;
        });
        (stays ? fails : fits) = middle;
    }
    return fitsThrough(withSteps(fits), misfit.time) &&
                   lockThatStrandsCargo(withSteps(fits)) == lockThatStrandsCargo(caseFile)
               ? std::optional(withSteps(fits))
               : std::nullopt;
}

/// Releases a kept transfer. If it starts in the frozen time, the frozen transfers after it are released too.
Json released(Json caseFile, int lock, Notes& notes, const std::string& cause) {
    const Case plant = readCase(caseFile);
    const Transfer kept = transferOf(caseFile["locks"][lock], plant.horizon);
    const bool hasTimes = keeps(caseFile["locks"][lock]);
    caseFile["locks"].erase(lock);
    if (!hasTimes) {
        notes.push_back(fmt::format("The route {} is no longer kept: {}.", kept.route(), cause));
        return caseFile;
    }
    notes.push_back(fmt::format("{} is no longer kept: {}.", named(plant, kept), cause));
    return kept.start < plant.frozenUntil ? unfrozenFrom(std::move(caseFile), kept.start) : caseFile;
}

}  // namespace

double smallestTransfer(const Case& plant, const Pipe& pipe) {
    return std::max(pipe.minVolume,
                    pipe.minDuration * std::max(pipe.lowestRate(), pipe.line ? plant.lines[*pipe.line].rate.low : 0));
}

bool isTooSmallToPump(const Case& plant, const Vessel& vessel, double volume) {
    return !vessel.pipes.empty() && std::ranges::all_of(vessel.pipes, [&](int p) {
        return exceeds(smallestTransfer(plant, plant.pipes[p]), volume, volume);
    });
}

Json unfrozenFrom(Json caseFile, double time) {
    const Case plant = readCase(caseFile);
    Json locks;
    for (Json lock : member(caseFile, "locks")) {
        const Transfer kept = transferOf(lock, plant.horizon);
        const int p = plant.pipeBetween(kept.from, kept.to, kept.line);
        if (keeps(lock) && kept.start < plant.frozenUntil && kept.end > time && p >= 0) {
            if (kept.start >= time - replayTolerance * plant.horizon) continue;
            const double shortest = std::max(plant.pipes[p].minDuration, plant.pipes[p].minVolume / kept.rate());
            const Transfer cut = cutAt(kept, std::max(time, kept.start + shortest));
            if (plant.pipes[p].drainsTank() || kept.volume - cut.volume >= smallestTransfer(plant, plant.pipes[p]))
                lock.update({{"end", tidyNumber(cut.end)}, {"volume", tidyNumber(cut.volume)}});
        }
        locks.push_back(lock);
    }
    return withMember(withMember(std::move(caseFile), "locks", locks), "frozen_until",
                      time > 0 ? tidyNumber(time) : Json());
}

Json withRepairedLocks(Json caseFile, Notes& notes) {
    const Case plant = readCase(caseFile);
    while (const std::optional<FaultyLock> faulty = firstFaultyLock(caseFile))
        caseFile = released(std::move(caseFile), faulty->lock, notes, faulty->cause);
    const bool isComplete = checkConsistency(caseFile).empty();
    for (int lock = 0; isComplete && (lock = lockThatStrandsCargo(caseFile)) >= 0;)
        caseFile =
            released(std::move(caseFile), lock, notes, "it would leave less aboard than a further transfer must carry");
    for (std::vector<FrozenViolation> misfits; isComplete && !(misfits = frozenViolations(caseFile)).empty();) {
        const FrozenViolation& first = misfits.front();
        if (std::optional<Json> slower = slowed(caseFile, first)) {
            const Transfer was = transferOf(caseFile["locks"][first.lock], plant.horizon);
            caseFile = std::move(*slower);
            notes.push_back(
                fmt::format("{} carries {} in place of {}.", named(plant, was),
                            readable(caseFile["locks"][first.lock]["volume"].get<double>(), plant.units.volume, 4),
                            readable(was.volume, 4)));
        } else if (first.lock >= 0) {
            // Release the transfer from its start, so that there is time to prepare another tank.
            caseFile = released(std::move(caseFile), first.lock, notes, first.cause);
        } else {
            notes.push_back(fmt::format("The frozen start no longer fits: {}.", first.cause));
            const bool endsSooner = first.time < caseFile.value("frozen_until", 0.0);
            caseFile = unfrozenFrom(std::move(caseFile), endsSooner ? first.time : 0);
        }
    }
    if (const double until = caseFile.value("frozen_until", 0.0); until < plant.frozenUntil)
        notes.push_back(until > 0 ? fmt::format("The schedule is frozen only until {}.", plant.when(until))
                                  : "Nothing is frozen any more.");
    return caseFile;
}

}  // namespace crudeline::refinery
