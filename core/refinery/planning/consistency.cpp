#include "refinery/planning/consistency.h"

#include <fmt/format.h>

#include "common/verdict.h"
#include "refinery/replay/rule_book.h"
#include "refinery/schema.h"
#include "schema/validation.h"

namespace crudeline::refinery {
namespace {

using Causes = std::vector<std::string>;

Causes crudeFaults(const Case& plant, const Crude& crude) {
    Causes causes;
    for (const int p : indices(plant.properties))
        if (std::isnan(crude.properties[p]))
            causes.push_back(fmt::format("it has no value for the property \"{}\"", plant.properties[p].id));
    const auto c = &crude - plant.crudes.data();
    if (!causes.empty()) return causes;
    for (const Property& property : plant.properties)
        if (std::isnan(property.weights[c]))
            causes.push_back(fmt::format("it needs a specific_gravity, because \"{}\" blends by mass", property.id));
        else if (property.weights[c] < 0.5 || property.weights[c] > 1.2)
            causes.emplace_back("its API gravity must lie between -13 and 150");
    return causes;
}

Causes vesselFaults(const Case& plant, const Vessel& vessel) {
    Causes causes;
    if (vessel.outlets.empty()) causes.emplace_back("it has no pipe to a tank");
    if (vessel.arrival >= plant.horizon)
        causes.push_back(fmt::format("its arrival, {}, is not before the end of the horizon, {}",
                                     readable(vessel.arrival), readable(plant.horizon)));
    if (vessel.moored && vessel.arrival > 0) causes.emplace_back("it is moored at the start, so its arrival must be 0");
    if (vessel.maxTransfers < count(vessel.parcels))
        causes.push_back(fmt::format("max_transfers is {}, but each of its {} parcels needs a transfer",
                                     vessel.maxTransfers, vessel.parcels.size()));
    return causes;
}

Causes tankFaults(const Case& plant, const Tank& tank) {
    Causes causes;
    const auto volume = [&](double value) { return readable(value, plant.units.volume); };
    const double level = volumeOf(tank.initial);
    if (tank.minLevel > tank.capacity)
        causes.push_back(
            fmt::format("min_level, {}, is above its capacity of {}", volume(tank.minLevel), volume(tank.capacity)));
    else if (exceeds(level, tank.capacity, tank.capacity))
        causes.push_back(fmt::format("it is overfull: it starts with {}, more than its capacity of {}", volume(level),
                                     volume(tank.capacity)));
    else if (exceeds(tank.minLevel, level, tank.capacity))
        causes.push_back(
            fmt::format("it starts with {}, less than its min_level of {}", volume(level), volume(tank.minLevel)));
    if (tank.finalLevel.low > tank.capacity || tank.finalLevel.high < tank.minLevel)
        causes.emplace_back("final_level lies outside its min_level and capacity");
    for (const int c : indices(plant.crudes))
        if (tank.initial[c] > 0 && !tank.mayHold[c])
            causes.push_back(fmt::format("it starts with \"{}\", which is not among the crudes that it may hold",
                                         plant.crudes[c].id));
    return causes;
}

Causes cduFaults(const Case& /*plant*/, const Cdu& cdu) {
    if (cdu.inlets.empty()) return {"no pipe feeds it"};
    if (cdu.rate.high <= 0) return {"its highest rate must be above 0"};
    return {};
}

Causes pipeFaults(const Case& /*plant*/, const Pipe& pipe) {
    if (pipe.rate.high <= 0) return {"its highest rate must be above 0"};
    return {};
}

/// A kept transfer must keep the rules that it can be held against alone.
Causes lockFaults(const Case& plant, const Record& lock) {
    const int p = plant.pipeBetween(lock.text("from"), lock.text("to"));
    const Range time = timeOfEntry(lock.json(), plant.horizon);
    if (p < 0) return {"there is no such pipe"};
    if (time.width() <= 0) return {"it must end after it starts"};
    if (lock.text("action") != "keep") return {};
    if (!lock.has("volume")) return {"a kept transfer needs a volume"};
    const auto overlaps = [&](const KeptTransfer& kept) {
        return kept.pipe == p && overlap(kept.time, time) > 1e-9 * plant.horizon;
    };
    if (std::ranges::count_if(plant.kept, overlaps) > 1)
        return {"another transfer is kept in the same pipe at the same time"};
    return faultsOfKept(
        plant, {lock.text("from"), lock.text("to"), time.low, time.high, lock.number("volume"), lock.whole("parcel")},
        p);
}

Causes lineupFaults(const Case& plant, const Record& cdu) {
    for (const std::string& tank : cdu.texts("lined_up"))
        if (plant.pipeBetween(tank, cdu.text("id")) < 0)
            return {fmt::format("lined_up names \"{}\", which has no pipe to it", tank)};
    return {};
}

}  // namespace

Problems checkConsistency(const Json& caseFile) {
    const Case plant = readCase(caseFile);
    Problems problems;
    const auto check = [&](const std::string& list, const auto& items, const auto& faults) {
        for (const int i : indices(items))
            for (const std::string& cause : faults(plant, items[i]))
                problems.push_back({{list, i}, describeItem(caseFile, schema(), {list, i}) + ": " + cause});
    };
    check("crudes", plant.crudes, crudeFaults);
    check("vessels", plant.vessels, vesselFaults);
    check("tanks", plant.tanks, tankFaults);
    check("cdus", plant.cdus, cduFaults);
    check("pipes", plant.pipes, pipeFaults);
    check("cdus", Record::list(caseFile, schema(), "cdus"), lineupFaults);
    check("locks", Record::list(caseFile, schema(), "locks"), lockFaults);
    if (plant.crudes.empty()) problems.push_back({{}, "the case has no crudes"});
    if (plant.tanks.empty()) problems.push_back({{}, "the case has no tanks"});
    return problems;
}

}  // namespace crudeline::refinery
