#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

void addVesselTimes(BalanceModel& x) {
    for (const Vessel& vessel : x.plant.vessels)
        if (vessel.maxTanks < unlimited)
            x.model.add("vessel_time",
                        x.connectedTime(vessel.outlets, &Pipe::to) <=
                            vessel.maxTanks * openTime({std::max(x.period.low, vessel.arrival), x.period.high}, {}));
}

/// A call lasts at least as long as its fastest pipes need, or else the vessel waits or stays up to the horizon.
void addCalls(BalanceModel& x) {
    for (const int v : indices(x.plant.vessels)) {
        const Vessel& vessel = x.plant.vessels[v];
        const bool mayKeepCargo = x.plant.mayKeepCargo(vessel);
        Mix cargo;
        const double shortest = x.plant.shortestCall(vessel);
        for (const int parcel : indices(vessel.parcels))
            cargo[x.plant.parcelOrigin[v][parcel]] += vessel.parcels[parcel].volume;
        Mix unloaded = x.carriedOn(vessel.outlets);
        for (const auto& [origin, volume] : cargo)
            x.model.add({"cargo", v, origin},
                        mayKeepCargo ? unloaded[origin] <= volume : equal(unloaded[origin], volume));
        const double ifWhole = vessel.berthCost * shortest +
                               vessel.demurrageCost * std::max(0.0, vessel.arrival + shortest - vessel.freeUntil);
        const double ifNot = std::min(vessel.waitingCost, vessel.berthCost) * (x.plant.horizon - vessel.arrival);
        x.model.objective -= mayKeepCargo ? std::min(vessel.berthCost * shortest, ifNot) : ifWhole;
    }
}

}  // namespace

/// The order of parcels is left out, and of the berths all but their outages.
const BoundFamily vesselBound{R"(: open_end; berths: capacity in_order turnaround outages; berths.taken: until;
    vessels: arrival parcels.crude parcels.volume berth waiting_cost berth_cost demurrage_cost free_until max_tanks
    max_transfers moored deadline laytime)",
                              addVesselTimes, addCalls};

}  // namespace crudeline::refinery
