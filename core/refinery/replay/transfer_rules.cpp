#include <fmt/format.h>

#include "refinery/replay/rule_book.h"

namespace crudeline::refinery {
namespace {

void checkAgainstPipe(const Case& plant, const Transfer& transfer, const Pipe& pipe, RuleBook& rules) {
    const auto report = [&](const char* rule, const std::string& cause) {
        rules.report(rule, transfer.from, transfer.time(), describe(plant, transfer) + ": " + cause);
    };
    if (rules.isBefore(transfer.start, 0) || rules.isBefore(plant.horizon, transfer.end))
        report("horizon", "it lies outside the horizon");
    const double duration = transfer.end - transfer.start;
    const double fullFlow = rules.scaleOf(pipe.rate.high * plant.horizon);
    if (const auto fault =
            RuleBook::outside(transfer.rate(), pipe.rate, fullFlow / duration, plant.units.label("volume/time")))
        report("pipe_rate", "its rate is " + *fault);
    const double before = rules.isBefore(0, transfer.start) ? 0 : pipe.alreadyCarried;
    if (const auto fault = rules.volumeOutside(transfer.volume + before, {pipe.minVolume, infinity}))
        report("min_volume", "its volume is " + *fault);
    if (pipe.drainsTank() && rules.isBefore(std::max(transfer.start, 0.0), plant.tanks[pipe.from].settledAt))
        report("settling", "the tank is settling until " + plant.moment(plant.tanks[pipe.from].settledAt));
    for (const Range& span : pipe.forbidden)
        if (overlap(span, transfer.time()) > rules.instant())
            report("lock",
                   fmt::format("it is forbidden from {} to {}", plant.moment(span.low), plant.moment(span.high)));
    for (const Range& outage : plant.outagesOn(pipe))
        if (overlap(outage, transfer.time()) > rules.instant())
            report("outage", fmt::format("it runs in the outage from {} to {}", plant.moment(outage.low),
                                         plant.moment(outage.high)));
}

/// Keeps the transfers that can be played at all.
std::vector<Movement> placeOnPipes(const Case& plant, const Schedule& schedule, RuleBook& rules) {
    std::map<std::pair<std::string, std::string>, int> pipes;
    for (const int p : indices(plant.pipes))
        pipes[{plant.sourceId(plant.pipes[p]), plant.targetId(plant.pipes[p])}] = p;
    std::vector<Movement> movements;
    for (const Transfer& transfer : schedule) {
        const auto found = pipes.find({transfer.from, transfer.to});
        if (found == pipes.end()) {
            rules.report("no_pipe", transfer.from, transfer.time(),
                         describe(plant, transfer) + ": there is no such pipe");
            continue;
        }
        const Pipe& pipe = plant.pipes[found->second];
        const int parcel = transfer.parcel.value_or(1);
        if (transfer.end <= transfer.start || transfer.volume <= 0) {
            rules.report("empty_transfer", transfer.from, transfer.time(),
                         describe(plant, transfer) + ": it has no duration or no volume");
        } else if (!pipe.drainsTank() && (parcel < 1 || parcel > count(plant.vessels[pipe.from].parcels))) {
            rules.report("no_parcel", transfer.from, transfer.time(),
                         fmt::format("{}: there is no parcel {}", describe(plant, transfer), parcel));
        } else {
            checkAgainstPipe(plant, transfer, pipe, rules);
            movements.push_back(
                {transfer, found->second, Blend(plant.crudes.size()), static_cast<int>(&transfer - schedule.data())});
        }
    }
    std::ranges::stable_sort(movements, {}, [](const Movement& movement) { return movement.transfer.start; });
    return movements;
}

using TransfersByPipe = std::vector<std::vector<const Transfer*>>;

std::vector<const Transfer*> onPipes(const TransfersByPipe& byPipe, const std::vector<int>& pipes) {
    std::vector<const Transfer*> transfers;
    for (const int p : pipes) transfers.insert(transfers.end(), byPipe[p].begin(), byPipe[p].end());
    return transfers;
}

std::optional<Range> checkUnloading(const Case& plant, const Vessel& vessel,
                                    const std::vector<const Transfer*>& transfers, RuleBook& rules) {
    if (count(transfers) > vessel.maxTransfers)
        rules.report("max_transfers", vessel.id, {vessel.arrival, vessel.arrival},
                     fmt::format("{} unloads in {} transfers; the limit is {}", vessel.id, transfers.size(),
                                 vessel.maxTransfers));
    Range stay{vessel.moored ? 0 : infinity, vessel.arrival};
    for (const int parcel : indices(vessel.parcels)) {
        const double ready = stay.high;
        double unloaded = 0;
        for (const Transfer* transfer : transfers) {
            if (transfer->parcel.value_or(1) != parcel + 1) continue;
            unloaded += transfer->volume;
            stay = {std::min(stay.low, transfer->start), std::max(stay.high, transfer->end)};
            if (rules.isBefore(transfer->start, vessel.arrival))
                rules.report("arrival", vessel.id, transfer->time(),
                             describe(plant, *transfer) + ": the vessel has not yet arrived");
            else if (rules.isBefore(transfer->start, ready))
                rules.report("parcel_order", vessel.id, transfer->time(),
                             describe(plant, *transfer) + ": an earlier parcel is still aboard");
        }
        const double volume = vessel.parcels[parcel].volume;
        if (rules.volumeOutside(unloaded, {volume, volume}))
            rules.report("parcel_volume", vessel.id, {vessel.arrival, vessel.arrival},
                         fmt::format("{} unloads {} of parcel {}, which holds {}", vessel.id, readable(unloaded),
                                     parcel + 1, readable(volume)));
    }
    return transfers.empty() ? std::nullopt : std::optional(stay);
}

void checkMooring(const Case& plant, int v, const std::vector<std::optional<Range>>& stays, RuleBook& rules) {
    const Vessel& vessel = plant.vessels[v];
    if (!vessel.berth || !stays[v]) return;
    const Berth& berth = plant.berths[*vessel.berth];
    const double start = stays[v]->low;
    int moored = 0;
    for (const int o : indices(plant.vessels)) {
        const Vessel& other = plant.vessels[o];
        if (other.berth != vessel.berth || !stays[o]) continue;
        const bool later = rules.isBefore(start, stays[o]->low);
        if (!later && rules.isBefore(start, stays[o]->high)) ++moored;
        if (berth.inOrder && later && other.arrival < vessel.arrival)
            rules.report("berth_order", vessel.id, *stays[v],
                         fmt::format("{} moors at {} before {}, which came first", vessel.id, berth.id, other.id));
    }
    if (moored > berth.capacity)
        rules.report("berth_capacity", vessel.id, *stays[v],
                     fmt::format("{} moors at {} at {}, which makes {} vessels; it holds {}", vessel.id, berth.id,
                                 plant.moment(start), moored, berth.capacity));
}

void checkSettling(const Case& plant, const Tank& tank, const TransfersByPipe& byPipe, RuleBook& rules) {
    const auto receipts = onPipes(byPipe, tank.inlets);
    for (const Transfer* issue : onPipes(byPipe, tank.outlets))
        for (const Transfer* receipt : receipts) {
            if (!rules.isBefore(receipt->start, issue->end)) continue;
            if (rules.isBefore(issue->start, receipt->end))
                rules.report("receive_and_send", tank.id,
                             {std::max(issue->start, receipt->start), std::min(issue->end, receipt->end)},
                             fmt::format("{}: the tank sends while it receives from {}", describe(plant, *issue),
                                         receipt->from));
            else if (rules.isBefore(issue->start, receipt->end + tank.settlingTime))
                rules.report("settling", tank.id,
                             {issue->start, std::min(issue->end, receipt->end + tank.settlingTime)},
                             fmt::format("{}: the tank is settling until {}", describe(plant, *issue),
                                         plant.moment(receipt->end + tank.settlingTime)));
        }
}

void checkDemand(const Case& plant, const std::string& id, Range demand, const std::vector<int>& pipes,
                 const TransfersByPipe& byPipe, RuleBook& rules) {
    double fed = 0;
    for (const int p : pipes)
        for (const Transfer* transfer : byPipe[p])
            if (plant.pipes[p].kind == PipeKind::Feed) fed += transfer->volume;
    if (const auto fault = rules.volumeOutside(fed, demand))
        rules.report("demand", id, {plant.horizon, plant.horizon},
                     fmt::format("{} misses its demand: its total is {}", id, *fault));
}

}  // namespace

std::vector<std::string> faultsOfKept(const Case& plant, const Transfer& transfer, int pipe) {
    Verdict verdict;
    RuleBook rules(plant, verdict);
    checkAgainstPipe(plant, transfer, plant.pipes[pipe], rules);
    std::vector<std::string> causes;
    for (const BrokenRule& broken : verdict.broken)
        causes.push_back(broken.message.substr(describe(plant, transfer).size() + 2));
    if (plant.pipes[pipe].drainsTank()) return causes;
    const Vessel& vessel = plant.vessels[plant.pipes[pipe].from];
    if (rules.isBefore(transfer.start, vessel.arrival))
        causes.push_back(fmt::format("it is kept from {}, but the vessel arrives at {}", plant.moment(transfer.start),
                                     plant.moment(vessel.arrival)));
    if (transfer.parcel > count(vessel.parcels)) causes.emplace_back("the vessel has no such parcel");
    return causes;
}

void checkTransfers(const Case& plant, const Schedule& schedule, Replay& replay, RuleBook& rules) {
    replay.movements = placeOnPipes(plant, schedule, rules);
    TransfersByPipe byPipe(plant.pipes.size());
    for (const Movement& movement : replay.movements) byPipe[movement.pipe].push_back(&movement.transfer);
    for (const Vessel& vessel : plant.vessels)
        replay.stays.push_back(checkUnloading(plant, vessel, onPipes(byPipe, vessel.outlets), rules));
    for (const int v : indices(plant.vessels)) checkMooring(plant, v, replay.stays, rules);
    for (const Tank& tank : plant.tanks) {
        checkSettling(plant, tank, byPipe, rules);
        checkDemand(plant, tank.id, tank.demand, tank.outlets, byPipe, rules);
    }
    for (const Cdu& cdu : plant.cdus) checkDemand(plant, cdu.id, cdu.demand, cdu.inlets, byPipe, rules);
}

}  // namespace crudeline::refinery
