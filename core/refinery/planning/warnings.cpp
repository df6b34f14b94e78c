#include "refinery/planning/warnings.h"

#include <fmt/format.h>

#include <map>

#include "refinery/case.h"
#include "refinery/planning/assay_warnings.h"
#include "refinery/planning/call_faults.h"
#include "refinery/planning/frozen_start.h"
#include "refinery/schema.h"
#include "schema/validation.h"

namespace crudeline::refinery {
namespace {

Causes berthWarnings(const Case& plant, const Berth& berth) {
    for (const Vessel& vessel : plant.vessels)
        if (vessel.berth && &plant.berths[*vessel.berth] == &berth && !std::isfinite(plant.earliestMooring(vessel)))
            return {fmt::format("its mooring windows end before \"{}\" arrives, so that vessel stays at anchor",
                                vessel.id)};
    return {};
}

/// Returns how many tanks can feed the CDU at once through its pipes and lines.
int mostSourcesOf(const Case& plant, const Cdu& cdu) {
    std::map<int, int> byLine;
    int most = 0;
    for (const int p : cdu.inlets)
        if (const std::optional<int> line = plant.pipes[p].line;
            !line || ++byLine[*line] <= plant.lines[*line].maxSources)
            ++most;
    return most;
}

Causes tankWarnings(const Case& plant, const Record& record) {
    const Tank& tank = plant.tanks[indexOfId(plant.tanks, record.text("id"))];
    const bool statesSettling = record.number("settling_time") > 0;
    if (tank.inlets.empty() && tank.outlets.empty()) return {"no pipe or line joins it, so it takes no part"};
    if (!record.value("measured").empty() && volumeOf(tank.initial) == 0)
        return {"it is empty, so its laboratory results have no effect"};
    if (tank.hasRunningGauge && statesSettling) return {"it has a running gauge, so its settling time has no effect"};
    return {};
}

Causes limitWarnings(const Case& plant, const QualityLimits& limits) {
    Causes causes;
    for (const int p : indices(limits)) {
        const auto [least, most] =
            std::ranges::minmax(plant.crudes, {}, [&](const Crude& crude) { return crude.properties[p]; });
        if (limits[p].high < least.properties[p] || limits[p].low > most.properties[p])
            causes.emplace_back(fmt::format("no blend can meet its limit on \"{}\": the crudes have {} to {}",
                                            plant.properties[p].id, readable(least.properties[p]),
                                            readable(most.properties[p], plant.properties[p].unit)));
    }
    return causes;
}

Causes cduWarnings(const Case& plant, const Cdu& cdu) {
    Causes causes = limitWarnings(plant, cdu.limits.qualities);
    const auto hasLeastRate = [&](int p) {
        const Pipe& pipe = plant.pipes[p];
        return pipe.lowestRate() > 0 || (pipe.line && plant.lines[*pipe.line].rate.low > 0);
    };
    double fastest = 0;
    for (const int p : cdu.inlets) fastest += plant.pipes[p].rate.high;
    if (cdu.limits.rate.low > fastest)
        causes.emplace_back(fmt::format("its lowest rate is {}, but all its pipes together carry {}",
                                        readable(cdu.limits.rate.low, plant.units.label("volume/time")),
                                        readable(fastest)));
    for (const int p : indices(plant.properties))
        if (cdu.targets[p].limits() != (cdu.offTargetCosts[p] > 0))
            causes.emplace_back(fmt::format(
                "for \"{}\" it has {}, so that has no effect", plant.properties[p].id,
                cdu.targets[p].limits() ? "a target but no off_target_cost" : "an off_target_cost but no target"));
    if (const int most = mostSourcesOf(plant, cdu); most == 1 && cdu.maxTanks > 1 && cdu.inlets.size() > 1)
        causes.emplace_back(
            "its max_tanks has no effect, because its line takes one source at a time: give the line a max_sources");
    if (cdu.lastRun.age && (!cdu.lastRun.rate || cdu.linedUp.empty()))
        causes.emplace_back("its last_run_age has no effect without last_rate and lined_up");
    if (!cdu.limits.rate.limits() && !std::ranges::all_of(cdu.inlets, hasLeastRate))
        causes.emplace_back("it has no feed rate, so it may run on a trickle, or as fast as its pipes allow");
    return causes;
}

}  // namespace

Problems findWarnings(const Json& caseFile) {
    const Case plant = readCase(caseFile);
    Problems warnings;
    for (const FrozenViolation& misfit : frozenViolations(caseFile)) {
        std::string subject = "the frozen start";
        if (misfit.lock >= 0) {
            const Json& lock = caseFile["locks"][misfit.lock];
            subject = fmt::format("the {} transfer {} → {} from {}",
                                  timeOfEntry(lock).low < plant.frozenUntil ? "frozen" : "kept", textAt(lock, "from"),
                                  textAt(lock, "to"), plant.when(timeOfEntry(lock).low));
        }
        warnings.push_back({.item = misfit.lock < 0 ? ItemRef() : ItemRef{"locks", misfit.lock},
                            .message = fmt::format("{} no longer fits: {}", subject, misfit.cause),
                            .isRepairable = true});
    }
    const auto check = [&](const std::string& list, const auto& items, const auto& warningsOf) {
        for (const int i : indices(items))
            for (const Cause& cause : warningsOf(plant, items[i]))
                warnings.push_back(problemWith(caseFile, schema(), {list, i}, cause));
    };
    std::ranges::move(callWarnings(caseFile, plant), std::back_inserter(warnings));
    check("tanks", Record::list(caseFile, schema(), "tanks"), tankWarnings);
    check("tanks", plant.tanks, [](const Case& in, const Tank& tank) { return limitWarnings(in, tank.limits); });
    check("berths", plant.berths, berthWarnings);
    check("cdus", plant.cdus, cduWarnings);
    std::ranges::move(assayWarnings(caseFile, plant), std::back_inserter(warnings));
    return warnings;
}

}  // namespace crudeline::refinery
