#include "solvers/refinery/causes.h"

#include <fmt/format.h>

#include "common/stopwatch.h"
#include "refinery/replay/replay.h"
#include "refinery/schema.h"
#include "schema/case_editing.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/sequence/transfers.h"

namespace crudeline::refinery {
namespace {

Conflict conflictOf(const Case& plant, const Transfer& transfer, bool isVolume) {
    const Pipe& pipe = plant.pipes[plant.pipeBetween(transfer.from, transfer.to, transfer.line)];
    const double least = isVolume ? pipe.minVolume : pipe.minDuration;
    const double size =
        isVolume ? transfer.volume + (transfer.start > 0 ? 0 : pipe.alreadyCarried) : transfer.time().width();
    const std::string& unit = isVolume ? plant.units.volume : plant.units.time;
    const bool isCutOff = transfer.end > plant.horizon * (1 - 1e-6);
    return {
        pipe.line ? transfer.line : transfer.from,
        fmt::format("The {} transfer from {} to {}, {}, is in the way: a schedule was found with one of {}.{}",
                    isVolume ? "smallest" : "shortest", transfer.from, transfer.to, readable(least, unit),
                    readable(size, unit, 4),
                    isCutOff ? " The horizon cuts it off, so letting the plant run on (open_end) would do too." : ""),
        isVolume ? "min_volume" : "min_duration", size - least};
}

/// A short search, which shows `isAnswer` each better schedule that it finds.
struct Probe {
    Stopwatch clock;
    int seed;

    void run(const ScaledPlant& scaled, const Schedule& start,
             const std::function<bool(const Schedule&)>& isAnswer) const {
        anneal(scaled, toSequence(scaled, start),
               {.seconds = std::max(1e-3, clock.remaining() / 2),
                .movesPerLeg = 100,
                .temperature = 0.01,
                .seed = seed,
                .avoided = {},
                .onImprovement = [&](const ScoredSequence& scored) {
                    return isAnswer(toSchedule(scaled, scored.sequence));
                }});
    }
};

std::vector<Conflict> conflictsOfMinimums(const Case& plant, ScaledPlant scaled, const Schedule& start,
                                          const Probe& probe) {
    if (std::ranges::none_of(scaled.pipes, [](const Pipe& pipe) { return pipe.minVolume > 0 || pipe.minDuration > 0; }))
        return {};
    for (Pipe& pipe : scaled.pipes) pipe.minVolume = pipe.minDuration = 0;
    std::vector<Conflict> fewest;
    const auto examine = [&](const Schedule& schedule) {
        std::map<std::pair<std::string, std::string>, Conflict> worst;
        for (const BrokenRule& broken : replay(plant, schedule).verdict.broken) {
            const auto transfer = std::ranges::find_if(schedule, [&](const Transfer& t) {
                return t.time() == broken.when && broken.message.starts_with(t.route() + " ");
            });
            if (!contains(std::array{"min_volume", "min_duration"}, broken.rule) || transfer == schedule.end())
                return false;
            const Conflict conflict = conflictOf(plant, *transfer, broken.rule == "min_volume");
            Conflict& known = worst[{transfer->route(), broken.rule}];
            if (conflict.by < known.by) known = conflict;
        }
        if (!fewest.empty() && fewest.size() <= worst.size()) return true;
        fewest.clear();
        for (const auto& [way, conflict] : worst) fewest.push_back(conflict);
        return true;
    };
    probe.run(scaled, start, examine);
    return fewest;
}

std::vector<Conflict> conflictsOfShip(Json caseFile, const Case& plant, const Vessel& vessel, Schedule start,
                                      const Probe& probe) {
    removeItems(caseFile, schema(), {{"vessels", vessel.entry}});
    std::erase_if(start, [&](const Transfer& transfer) { return transfer.from == vessel.id; });
    const Case without = readCase(caseFile);
    bool hasSchedule = false;
    probe.run(ScaledPlant(caseFile), start, [&](const Schedule& schedule) {
        const bool isValid = replay(without, schedule).verdict.valid();
        hasSchedule = hasSchedule || isValid;
        return isValid;
    });
    if (!hasSchedule) return {};
    double cargo = 0;
    for (const Parcel& parcel : vessel.parcels) cargo += parcel.volume;
    const double end = std::min(vessel.deadline, plant.horizon);
    return {{vessel.id,
             fmt::format("{} is in the way: it has only {} to unload, up to {}. Without it a schedule was found.",
                         vessel.id, readable(end - vessel.arrival, plant.units.time, 3),
                         vessel.deadline < plant.horizon ? "its deadline" : "the end of the horizon"),
             "parcels", -cargo}};
}

}  // namespace

std::vector<Conflict> provenCauses(const Json& caseFile, const Schedule& start, double seconds, int seed) {
    const Case plant = readCase(caseFile);
    const ScaledPlant scaled(caseFile);
    const Probe probe{Stopwatch(seconds), seed};
    std::vector<Conflict> conflicts = conflictsOfMinimums(plant, scaled, start, probe);
    for (const int v : indices(scaled.vessels)) {
        constexpr double roomyCalls = 3;
        const Vessel& vessel = scaled.vessels[v];
        const double time = std::min(vessel.deadline, scaled.horizon) - vessel.arrival;
        // One that cannot finish at any rate is named by the search itself.
        const bool hasLittleTime =
            time < roomyCalls * scaled.shortestCall(vessel) && time >= scaled.shortestCall(vessel);
        if (conflicts.empty() && hasLittleTime && !scaled.mayKeepCargo(vessel) && !probe.clock.expired())
            conflicts = conflictsOfShip(caseFile, plant, plant.vessels[v], start, probe);
    }
    return conflicts;
}

}  // namespace crudeline::refinery
