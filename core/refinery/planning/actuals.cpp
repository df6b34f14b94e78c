#include "refinery/planning/actuals.h"

#include <fmt/format.h>

#include <set>

#include "common/text.h"
#include "refinery/planning/actuals_record.h"
#include "refinery/planning/departures.h"
#include "refinery/planning/eased_limits.h"
#include "refinery/planning/outturns.h"
#include "refinery/planning/rest_of_plan.h"
#include "refinery/planning/roll_forward.h"
#include "refinery/schema.h"

namespace crudeline::refinery {
namespace {

/// The id that matches the name, whatever its letter case, or else an empty string.
template <class Items>
std::string idLike(const Items& items, const std::string& name) {
    if (indexOfId(items, name) >= 0) return name;
    const auto item = std::ranges::find(items, folded(name), [](const auto& own) { return folded(own.id); });
    return item == items.end() ? std::string() : item->id;
}

void takeIds(const Case& plant, Transfer& flow) {
    const std::string tank = idLike(plant.tanks, flow.from);
    const std::string from = tank.empty() ? idLike(plant.vessels, flow.from) : tank;
    const std::string receiver = idLike(plant.tanks, flow.to);
    std::string to = receiver.empty() ? idLike(plant.cdus, flow.to) : receiver;
    const auto isLifting = [&](const std::string& id) {
        return indexOfId(plant.vessels, id) >= 0 && plant.vessels[indexOfId(plant.vessels, id)].lifting;
    };
    if (to.empty() && isLifting(idLike(plant.vessels, flow.to))) to = idLike(plant.vessels, flow.to);
    if (contains(plant.laterVessels, flow.from) || contains(plant.laterVessels, flow.to))
        refuseFlow(plant, flow, "the vessel is due after the horizon, so first correct its arrival");
    if (from.empty()) refuseFlow(plant, flow, fmt::format("there is no vessel or tank named \"{}\"", flow.from));
    if (to.empty()) refuseFlow(plant, flow, fmt::format("there is no tank, CDU or lifting named \"{}\"", flow.to));
    if (isLifting(from)) refuseFlow(plant, flow, "a lifting only loads");
    if (from == to) refuseFlow(plant, flow, "it starts and ends at the same tank");
    if (tank.empty() && receiver.empty()) refuseFlow(plant, flow, "a vessel unloads only into tanks");
    if (!flow.line.empty() && plant.pipeBetween(from, to, idLike(plant.lines, flow.line)) < 0)
        refuseFlow(plant, flow, fmt::format("no line named \"{}\" joins the two", flow.line));
    std::tie(flow.from, flow.to, flow.line) = std::tuple(from, to, idLike(plant.lines, flow.line));
}

/// Refuses a row that is given twice, and queries flows that can hardly have taken place.
void checkAgainstOthers(const Case& plant, const Schedule& earlier, const Transfer& flow, Notes& notes) {
    constexpr double mostOverRate = 1.5;
    const auto warn = [&](const std::string& words) {
        notes.emplace_back(fmt::format("{} from {}: {}.", flow.route(), plant.when(flow.start), words),
                           Note::Kind::Warning);
    };
    for (const Transfer& other : earlier) {
        if (other.route() != flow.route() || overlap(other.time(), flow.time()) < 1e-3 * flow.time().width()) continue;
        if (other.start == flow.start && other.end == flow.end && other.volume == flow.volume)
            refuseFlow(plant, flow, "it is listed twice");
        warn("it overlaps another flow on the same route, and both are counted");
    }
    if (const int p = plant.pipeBetween(flow.from, flow.to, flow.line);
        p >= 0 && flow.rate() > mostOverRate * plant.pipes[p].maxStandaloneRate)
        warn(fmt::format("that is {}, far above the highest rate of {}. Check its times and its volume",
                         readable(flow.rate(), plant.units.label("volume/time"), 3),
                         readable(plant.pipes[p].maxStandaloneRate, 3)));
}

/// A ship that has pumped before it was due came early.
void noteEarlyArrivals(Json& caseFile, const Case& plant, const Schedule& flows) {
    for (const Vessel& vessel : plant.vessels) {
        Json& item = caseFile[vessel.list()][vessel.entry];
        if (const double first = pumpingOf(vessel, flows).low; exceeds(vessel.statedArrival, first, plant.horizon))
            item["arrival"] = tidyNumber(first - (vessel.berth ? plant.berths[*vessel.berth].mooringTime : 0));
    }
}

std::string lineFor(const Case& plant, const Schedule& planned, const Transfer& flow) {
    if (const int alike = nearestAlike(planned, flow); alike >= 0) return planned[alike].line;
    for (const Pipe& pipe : plant.pipes)
        if (plant.sourceId(pipe) == flow.from && plant.targetId(pipe) == flow.to) return plant.lineId(pipe);
    return {};
}

/// The plant with a pipe for each flow that has none, and with no ban on any crude.
Case permitting(Json caseFile, const Case& plant, const Schedule& flows, Notes& notes) {
    for (Json& tank : caseFile["tanks"]) tank.erase("crudes");
    std::set<std::string> added;
    for (const Transfer& flow : flows)
        if (plant.pipeBetween(flow.from, flow.to, flow.line) < 0 && added.insert(flow.route()).second) {
            caseFile["pipes"].push_back({{"from", flow.from}, {"to", flow.to}, {"rate", {0, nullptr}}});
            notes.emplace_back(
                fmt::format("No pipe joins {} to {}. The flow is counted all the same.", flow.from, flow.to),
                Note::Kind::Warning);
        }
    return readCase(caseFile);
}

void checkLevelsOf(const Case& plant, const Replay& past, double now, Notes& notes) {
    for (const int t : indices(plant.tanks)) {
        const Tank& tank = plant.tanks[t];
        const auto isEmpty = [&](const Slice& slice) { return exceeds(0, volumeOf(slice.stock[t]), tank.capacity); };
        if (const auto slice = std::ranges::find_if(past.slices, isEmpty); slice != past.slices.end())
            throw InputError(fmt::format(
                "By the actuals, {} would have sent {} more than it held by {}. A receipt may be missing, or a volume "
                "too large.",
                tank.id, readable(-volumeOf(slice->stock[t]), plant.units.volume, 4), plant.when(slice->time.high)));
        const Slice& fullest =
            *std::ranges::max_element(past.slices, {}, [&](const Slice& slice) { return volumeOf(slice.stock[t]); });
        if (exceeds(volumeOf(fullest.stock[t]), tank.capacity, tank.capacity) &&
            volumeOf(past.slices.back().stock[t]) <= tank.capacity)
            notes.emplace_back(fmt::format("By the actuals, {} held {} at {}, more than its capacity of {}.", tank.id,
                                           readable(volumeOf(fullest.stock[t]), plant.units.volume, 4),
                                           plant.when(std::min(now, fullest.time.high)), readable(tank.capacity)),
                               Note::Kind::Warning);
    }
}

}  // namespace

void refuseFlow(const Case& plant, const Transfer& flow, const std::string& cause) {
    throw InputError(fmt::format("The actual {} → {} from {}: {}.", flow.from, flow.to, plant.when(flow.start), cause));
}

Schedule plannedUpTo(const Replay& planned, double time) {
    return cutOffAt(transfersOf(planned), time);
}

Schedule flowsIn(const Json& entries, const Case& plant, const Replay& planned, double time, Notes& notes) {
    const Schedule plan = plannedUpTo(planned, plant.horizon);
    Schedule flows;
    for (const int e : indices(entries)) {
        const Json& entry = entries[e];
        if (contains(std::array{"gain", "loss"}, textAt(entry, "what"))) {
            notes.push_back(fmt::format("The actual no. {} is a {}, and is left out. A gauge enters it.", e + 1,
                                        textAt(entry, "what")));
            continue;
        }
        if (numberAt(entry, "volume") == 0) continue;
        for (const char* key : {"from", "to", "start", "end", "volume"})
            if (member(entry, key).is_null())
                throw InputError(fmt::format("The actual no. {}, {} → {}, has no \"{}\".", e + 1, textAt(entry, "from"),
                                             textAt(entry, "to"), key));
        Transfer flow = readTransfer(PlanEntry(entry, {}));
        takeIds(plant, flow);
        if (flow.volume < 0) refuseFlow(plant, flow, "its volume is negative");
        if (flow.end <= flow.start) refuseFlow(plant, flow, "it must end after it starts");
        if (indexOfId(plant.vessels, flow.from) < 0) flow.parcel.reset();
        if (flow.line.empty()) flow.line = lineFor(plant, plan, flow);
        const double inside = overlap(flow.time(), {0, time});
        if (exceeds(flow.time().width(), inside, plant.horizon))
            notes.push_back(fmt::format("{} from {}: {} from {} to {} {}.", flow.route(), plant.when(flow.start),
                                        inside > 0 ? "only its part" : "it lies outside the time", plant.when(0),
                                        plant.when(time), inside > 0 ? "is counted" : "and is left out"));
        if (!exceeds(inside, 0, plant.horizon)) continue;
        if (inside < flow.time().width()) flow.volume = flow.rate() * inside;
        std::tie(flow.start, flow.end) = std::pair(std::max(flow.start, 0.0), std::min(flow.end, time));
        checkAgainstOthers(plant, flows, flow, notes);
        flows.push_back(std::move(flow));
    }
    std::ranges::stable_sort(flows, {}, &Transfer::start);
    return flows;
}

Json startingAfter(Json caseFile, const Replay& planned, const Schedule& flows, double time, Notes& notes) {
    const Case plant = readCase(caseFile);
    const Outturns outturns = settleOutturns(caseFile, plant, flows, time);
    const Schedule& split = outturns.flows;
    noteEarlyArrivals(caseFile, plant, split);
    const Case loose = permitting(caseFile, plant, split, notes);
    checkLevelsOf(loose, replay(loose, split), time, notes);
    const Schedule plan = plannedUpTo(planned, time);
    appendRecord(caseFile, split, plan);
    Json next = startingAt(std::move(caseFile), loose, replay(loose, plannedUpTo(planned, plant.horizon)), time, split);

    for (const auto& [id, gain] : outturns.gains) {
        recordGain(next, id, gain);
        notes.push_back(fmt::format("{} has turned out {} {} than its bill of lading.", id,
                                    readable(std::abs(gain), plant.units.volume, 3), gain > 0 ? "more" : "less"));
    }
    for (const Vessel& vessel : readCase(next).vessels)
        if (const auto isOwn = [&](const Transfer& t) { return t.involves(vessel.id); };
            !vessel.moored && !vessel.isOptional && std::ranges::any_of(plan, isOwn) && !std::isfinite(vessel.maxWait))
            notes.emplace_back(vessel.id + (std::ranges::any_of(flows, isOwn)
                                                ? " has left its berth to another ship before it had finished, so it "
                                                  "is taken to wait at anchor."
                                                : " has not pumped as planned, so it is taken to wait at anchor. Enter "
                                                  "its new arrival if it has not come."),
                               Note::Kind::Warning);
    easeLimits(next, notes);
    joinPlanToActuals(next, plant, planned);
    for (const Cdu& cdu : plant.cdus) {
        const auto feeds = [&](const Transfer& t) { return t.to == cdu.id; };
        if (std::ranges::any_of(plan, feeds) && std::ranges::none_of(flows, feeds))
            notes.emplace_back("The actuals list no feed of " + cdu.id + ", so it is taken to have stood still.",
                               Note::Kind::Warning);
    }
    return next;
}

}  // namespace crudeline::refinery
