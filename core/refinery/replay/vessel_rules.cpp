#include <fmt/format.h>

#include <set>

#include "refinery/replay/rule_checker.h"

namespace crudeline::refinery {
namespace {

/// Checks the vessel's unloading, and returns its stay at the berth, if it has one.
std::optional<Range> checkUnloading(RuleChecker& rules, const Vessel& vessel) {
    const std::vector<const Transfer*> transfers = rules.on(vessel.outlets);
    const Range arrival{vessel.arrival, vessel.arrival};
    const bool mayKeepCargo = rules.plant.mayKeepCargo(vessel);
    if (count(transfers) > vessel.maxTransfers)
        rules.report("max_transfers", vessel.id, arrival,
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
                rules.report("arrival", *transfer, "the vessel has not yet arrived");
            else if (rules.isBefore(transfer->start, ready))
                rules.report("parcel_order", *transfer, "an earlier parcel is still aboard");
            if (rules.isBefore(vessel.deadline, transfer->end))
                rules.report("deadline", *transfer,
                             "it ends after the deadline of " + rules.plant.moment(vessel.deadline));
        }
        const double volume = vessel.parcels[parcel].volume;
        if (rules.volumeOutside(unloaded, {mayKeepCargo ? 0 : volume, volume}))
            rules.report("parcel_volume", vessel.id, arrival,
                         fmt::format("{} unloads {} of parcel {}, which holds {}", vessel.id, readable(unloaded),
                                     parcel + 1, readable(volume)));
        if (mayKeepCargo && exceeds(volume, unloaded, volume)) stay.high = std::max(stay.high, rules.plant.horizon);
    }
    return transfers.empty() && !(mayKeepCargo && vessel.moored) ? std::nullopt : std::optional(stay);
}

void bookCall(RuleChecker& rules, const Vessel& vessel, std::optional<Range> moored) {
    const double waitsUntil = rules.plant.mayKeepCargo(vessel) ? rules.plant.horizon : vessel.arrival;
    const Range stay = moored.value_or(Range{waitsUntil, waitsUntil});
    rules.book("waiting", -vessel.waitingCost * (stay.low - vessel.arrival));
    rules.book("berth", -vessel.berthCost * stay.width());
    rules.book("demurrage", -vessel.demurrageCost * std::max(0.0, stay.high - vessel.freeUntil));
}

void checkTanksAtOnce(RuleChecker& rules, const Slice& slice) {
    std::map<int, std::set<int>> filled;
    for (const int m : slice.movements)
        if (const Pipe& pipe = rules.pipeOf(m); !pipe.drainsTank()) filled[pipe.from].insert(pipe.to);
    for (const auto& [v, tanks] : filled)
        if (const Vessel& vessel = rules.plant.vessels[v]; count(tanks) > vessel.maxTanks)
            rules.reportMerged("vessel_max_tanks", vessel.id, slice.time,
                               fmt::format("{} fills too many tanks {}", vessel.id, rules.at(slice)));
}

}  // namespace

void checkVessels(RuleChecker& rules) {
    for (const Vessel& vessel : rules.plant.vessels)
        bookCall(rules, vessel, rules.replay.stays.emplace_back(checkUnloading(rules, vessel)));
    for (const Slice& slice : rules.replay.slices)
        if (rules.lasts(slice)) checkTanksAtOnce(rules, slice);
}

}  // namespace crudeline::refinery
