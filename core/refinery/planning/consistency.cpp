#include "refinery/planning/consistency.h"

#include <fmt/format.h>

#include <set>
#include <span>

#include "common/verdict.h"
#include "refinery/planning/call_faults.h"
#include "refinery/replay/replay.h"
#include "refinery/schema.h"
#include "schema/validation.h"

namespace crudeline::refinery {
namespace {

Causes crudeFaults(const Case& plant, const Crude& crude) {
    Causes causes;
    for (const int p : indices(plant.properties))
        if (std::isnan(crude.properties[p]) && plant.isLimited(p))
            causes.push_back(omission(fmt::format("it has no value for the property \"{}\"", plant.properties[p].id)));
    if (!causes.empty()) return causes;
    for (const int p : indices(plant.properties)) {
        const Property& property = plant.properties[p];
        if (crude.properties[p] < property.lowestValue())
            causes.push_back(fmt::format("its \"{}\" is {}, but blends by an index that needs at least {}", property.id,
                                         readable(crude.properties[p], property.unit),
                                         readable(property.lowestValue(), 3)));
        const double gravity = 141.5 / (131.5 + crude.properties[p]);
        if (property.blendsBy == BlendingRule::ApiGravity && (gravity < 0.5 || gravity > 1.2))
            causes.push_back(fmt::format("its \"{}\" is {}, but an API gravity must lie between -13 and 150",
                                         property.id, readable(crude.properties[p])));
    }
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
    if (tank.finalLevel.low > tank.capacity || tank.finalLevel.high < tank.lowestLevel())
        causes.emplace_back("final_level lies outside its min_level and capacity");
    for (const int c : Span(plant.grades, count(plant.crudes)))
        if (const Crude& lot = plant.crudes[c];
            tank.initial[c] > 0 && causes.empty() && crudeFaults(plant, plant.crudes[lot.grade]).empty())
            for (const Cause& cause : crudeFaults(plant, lot)) causes.push_back("measured: " + cause.words);
    for (const int c : indices(plant.crudes))
        if (tank.initial[c] > 0 && !tank.mayHold[c])
            causes.push_back(fmt::format("it starts with \"{}\", which is not among the crudes that it may hold",
                                         plant.crudes[c].id));
    return causes;
}

Causes runningGaugeFaults(const Case& plant, const Tank& tank) {
    for (const int p : tank.hasRunningGauge ? tank.outlets : std::vector<int>())
        if (const Pipe& pipe = plant.pipes[p]; pipe.fillsTank() && plant.tanks[pipe.to].hasRunningGauge)
            return {fmt::format("it has a running gauge, so it cannot send to \"{}\", which has one too",
                                plant.targetId(pipe))};
    for (const std::vector<int>& pipes : {tank.inlets, tank.outlets})
        for (const int p : pipes)
            if (tank.hasRunningGauge && plant.hasLineFill(plant.pipes[p]))
                return {fmt::format("it has a running gauge, so it cannot be on \"{}\", which has a line fill",
                                    plant.lineId(plant.pipes[p]))};
    return {};
}

Causes shareFaults(const FeedLimits& limits) {
    Range sum{0, 0};
    for (const Range& share : limits.shares)
        sum = {sum.low + std::max(share.low, 0.0), sum.high + std::min(share.high, 1.0)};
    if (sum.low > 1 + 1e-9) return {fmt::format("its lowest shares add up to {}, more than 1", readable(sum.low))};
    if (sum.high < 1 - 1e-9 && !limits.shares.empty())
        return {fmt::format("its highest shares add up to {}, less than 1", readable(sum.high))};
    return {};
}

Causes campaignFaults(const Case& plant, const Cdu& cdu, int c) {
    const Campaign& campaign = cdu.campaigns[c];
    if (campaign.time.width() <= 0) return {"it must end after it starts"};
    for (const int other : upTo(c))
        if (overlap(cdu.campaigns[other].time, campaign.time) > 0)
            return {fmt::format("it overlaps no. {}", other + 1)};
    if (campaign.limits.rate.high <= 0) return {"its highest rate must be above 0; an outage stops the CDU"};
    if (campaign.time.low >= plant.horizon && campaign.demand.low > 0)
        return {"it has a demand, but starts after the horizon"};
    return shareFaults(campaign.limits);
}

Causes cduFaults(const Case& plant, const Cdu& cdu) {
    if (cdu.inlets.empty()) return {omission("no pipe feeds it")};
    if (cdu.limits.rate.high <= 0) return {"its highest rate must be above 0"};
    if (Causes causes = shareFaults(cdu.limits); !causes.empty()) return causes;
    Causes causes;
    for (const int c : indices(cdu.campaigns))
        for (const Cause& cause : campaignFaults(plant, cdu, c))
            causes.push_back(fmt::format("campaigns no. {}: {}", c + 1, cause.words));
    return causes;
}

Causes pipeFaults(const Case& plant, const Record& pipe) {
    if (indexOfId(plant.tanks, pipe.text("from")) < 0 && indexOfId(plant.tanks, pipe.text("to")) < 0)
        return {"a vessel unloads only into tanks"};
    if (pipe.range("rate").high <= 0) return {"its highest rate must be above 0"};
    return {};
}

Causes repeatedNames(const Record& item, std::initializer_list<std::string> keys) {
    for (const std::string& key : keys) {
        std::set<std::string> seen;
        for (const std::string& id : item.texts(key))
            if (!seen.insert(id).second) return {fmt::format("{}: \"{}\" is named twice", key, id)};
    }
    return {};
}

Causes lineFaults(const Case& plant, const Record& line) {
    if (Causes causes = repeatedNames(line, {"from", "to"}); !causes.empty()) return causes;
    const Range total = line.range("rate");
    const Range each = line.range("transfer_rate");
    const int fewest = line.whole("min_sources");
    if (total.high <= 0 || each.high <= 0) return {"its highest rate must be above 0"};
    if (fewest > line.limit("max_sources"))
        return {fmt::format("min_sources is {}, but max_sources is {}", fewest, line.whole("max_sources"))};
    if (fewest * each.low > total.high)
        return {fmt::format("its transfers need at least {} together, more than its highest rate of {}",
                            readable(fewest * each.low), readable(total.high))};
    if (const double most = each.high * line.limit("max_sources") * line.limit("max_destinations"); most < total.low)
        return {fmt::format("its transfers reach at most {} together, less than its lowest rate of {}", readable(most),
                            readable(total.low))};
    bool takesShips = false;
    for (const std::string& id : line.texts("from")) takesShips = takesShips || indexOfId(plant.tanks, id) < 0;
    for (const std::string& id : line.texts("to")) {
        if (indexOfId(plant.tanks, id) >= 0) continue;
        const std::string end = fmt::format("{}\"{}\"", indexOfId(plant.cdus, id) >= 0 ? "the CDU " : "", id);
        if (takesShips) return {fmt::format("it leads from ships to {}, but ships unload only into tanks", end)};
        if (!line.value("fill").empty())
            return {fmt::format("it leads to {}, but a line with a fill leads only to tanks", end)};
    }
    if (const int sources = count(line.texts("from")); !takesShips && sources > 0 && sources < fewest)
        return {fmt::format("min_sources is {}, but only {} can send into it", fewest, sources)};
    return {};
}

Causes stockFaults(const Case& /*plant*/, const Record& stock) {
    return repeatedNames(stock, {"tanks"});
}

/// Each pair that a line connects is stored as a pipe, so the limit on the number of pipes applies to those pairs too.
Problems sizeProblems(const Json& caseFile) {
    const int most = schema().findList("pipes")->mostItems();
    std::map<std::string, int> calls;
    std::map<std::string, int> loadings;
    for (const Json& vessel : member(caseFile, "vessels")) ++calls[textAt(vessel, "berth")];
    for (const Json& lifting : member(caseFile, "liftings")) ++loadings[textAt(lifting, "berth")];
    double pairs = 0;
    for (const int l : indices(member(caseFile, "lines"))) {
        const Json& line = caseFile["lines"][l];
        double ends = 0;
        for (const Json& end : line["to"]) ends += std::max(1, loadings[end]);
        for (const Json& source : line["from"]) pairs += std::max(1, calls[source]) * ends;
        if (pairs > most)
            return {{{"lines", l},
                     fmt::format("{}: the lines join more than the limit of {} pairs of items",
                                 describeItem(caseFile, schema(), {"lines", l}), most)}};
    }
    return {};
}

bool areJoined(const Case& plant, const std::string& from, const std::string& to) {
    return std::ranges::any_of(
        plant.pipes, [&](const Pipe& pipe) { return plant.sourceId(pipe) == from && plant.targetId(pipe) == to; });
}

Causes routeFaults(const Case& plant, const Record& lock, const Pipe& pipe) {
    if (!lock.has("volume")) return {"a kept route needs a volume"};
    if (lock.has("start") || lock.has("end"))
        return {"a kept route leaves the times free, so it has no start and no end"};
    if (pipe.drainsTank()) return {};
    const std::vector<Parcel>& parcels = plant.vessels[pipe.from].parcels;
    if (lock.whole("parcel") > count(parcels)) return {"the vessel has no such parcel"};
    if (const double aboard = parcels[lock.whole("parcel") - 1].volume; exceeds(lock.number("volume"), aboard, aboard))
        return {fmt::format("its route is kept for {}, but the parcel holds {}",
                            readable(lock.number("volume"), plant.units.volume), readable(aboard))};
    return {};
}

/// Checks a lock. A kept transfer must satisfy every rule that can be checked without the rest of the schedule.
Causes lockFaults(const Case& plant, const Record& lock) {
    const int p = plant.pipeBetween(lock.text("from"), lock.text("to"), lock.text("line"));
    const Range time = timeOfEntry(lock.json(), plant.horizon);
    if (contains(plant.laterVessels, lock.text("from")) || contains(plant.laterVessels, lock.text("to")))
        return lock.text("action") != "forbid" ? Causes{omission("it is kept, but its vessel is due after the horizon")}
                                               : Causes();
    if (p < 0 && lock.has("line")) return {"its line does not join the two"};
    if (!areJoined(plant, lock.text("from"), lock.text("to"))) return {"there is no such pipe"};
    if (p < 0 && lock.text("action") != "forbid") return {"only a line joins the two, so a kept transfer must name it"};
    if (lock.text("action") == "route") return routeFaults(plant, lock, plant.pipes[p]);
    if (time.width() <= 0) return {"it must end after it starts"};
    if (lock.text("action") != "keep") return {};
    if (!lock.has("volume")) return {"a kept transfer needs a volume"};
    const auto overlaps = [&](const KeptTransfer& kept) {
        return kept.pipe == p && overlap(kept.time, time) > 1e-9 * plant.horizon;
    };
    if (std::ranges::count_if(plant.kept, overlaps) > 1)
        return {"another transfer is kept in the same pipe at the same time"};
    const std::vector<std::string> faults =
        faultsOfKept(plant,
                     {lock.text("from"), lock.text("to"), time.low, time.high, lock.number("volume"),
                      lock.whole("parcel"), lock.text("line")},
                     p);
    return {faults.begin(), faults.end()};
}

Causes lineupFaults(const Case& plant, const Record& cdu) {
    for (const std::string& tank : cdu.texts("lined_up"))
        if (!areJoined(plant, tank, cdu.text("id")))
            return {fmt::format("lined_up names \"{}\", which has no pipe to it", tank)};
    return {};
}

}  // namespace

std::optional<FaultyLock> firstFaultyLock(const Json& caseFile) {
    const Case plant = readCase(caseFile);
    const auto locks = Record::list(caseFile, schema(), "locks");
    for (const int l : indices(locks)) {
        if (locks[l].text("action") == "forbid") continue;
        if (const Causes faults = lockFaults(plant, locks[l]); !faults.empty())
            return FaultyLock{l, faults.front().words};
    }
    return std::nullopt;
}

Problems checkConsistency(const Json& caseFile) {
    if (Problems tooLarge = sizeProblems(caseFile); !tooLarge.empty()) return tooLarge;
    const Case plant = readCase(caseFile);
    Problems problems;
    const auto check = [&](const std::string& list, const auto& items, const auto& faults) {
        for (const int i : indices(items))
            for (const Cause& cause : faults(plant, items[i]))
                problems.push_back(problemWith(caseFile, schema(), {list, i}, cause));
    };
    check("crudes", std::span(plant.crudes).first(plant.grades), crudeFaults);
    std::ranges::move(callProblems(caseFile, plant), std::back_inserter(problems));
    check("tanks", plant.tanks, tankFaults);
    check("tanks", plant.tanks, runningGaugeFaults);
    check("cdus", plant.cdus, cduFaults);
    check("stocks", Record::list(caseFile, schema(), "stocks"), stockFaults);
    check("pipes", Record::list(caseFile, schema(), "pipes"), pipeFaults);
    check("lines", Record::list(caseFile, schema(), "lines"), lineFaults);
    check("cdus", Record::list(caseFile, schema(), "cdus"), lineupFaults);
    check("locks", Record::list(caseFile, schema(), "locks"), lockFaults);
    for (Problem& problem : problems)
        problem.isRepairable =
            problem.item.list == "locks" && caseFile["locks"][problem.item.index]["action"] != "forbid";
    if (plant.calendar && plant.horizon * plant.calendar->unitSeconds() > 86400.0 * AllowedTimes::mostDays &&
        (std::ranges::any_of(plant.cdus, &AllowedTimes::isLimited, &Cdu::switchTimes) ||
         std::ranges::any_of(plant.berths, &AllowedTimes::isLimited, &Berth::mooringTimes)))
        problems.push_back(problemWith(
            caseFile, schema(), {},
            fmt::format("with hours or windows, the horizon may be at most {} days", AllowedTimes::mostDays)));
    if (plant.crudes.empty())
        problems.push_back(problemWith(caseFile, schema(), {}, omission("the case has no crudes")));
    if (plant.tanks.empty()) problems.push_back(problemWith(caseFile, schema(), {}, omission("the case has no tanks")));
    return problems;
}

}  // namespace crudeline::refinery
