#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/sequence/sharing.h"

namespace crudeline::refinery {
namespace {

void addBerthRows(SequenceModel& x) {
    for (const int b : indices(x.plant.berths)) {
        const Berth& berth = x.plant.berths[b];
        const auto vesselOf = [&](const Stay& stay) -> const Vessel& {
            return x.plant.vessels[x.pipeOf(stay.first).from];
        };
        std::vector<Stay> stays;
        for (const int v : indices(x.calls))
            if (const Call& call = x.calls[v]; x.plant.vessels[v].berth == b && !call.operations.empty())
                stays.push_back({call.operations.front(), call.operations.back(), call.staysOn});
        std::ranges::sort(stays, {}, [&](const Stay& stay) {
            return std::tuple(!vesselOf(stay).moored, berth.inOrder ? vesselOf(stay).statedArrival : 0, stay.first);
        });
        sharePlaces(
            x, stays, berth.capacity, [](const SequenceModel&, int, int) { return false; }, berth.turnaround);
        const int taken = count(berth.takenUntil);
        const int free = berth.capacity - taken;
        for (const int i : Span(std::max(0, free), taken > 0 ? count(stays) : 0))
            if (const int first = stays[i].first; !x.at(first).isKept && !vesselOf(stays[i]).moored)
                x.program.require({"taken_until", x.id(first)},
                                  x.start(first) >= berth.takenUntil[std::min(i - free, taken - 1)]);
        for (const int i : Span(1, berth.inOrder && berth.capacity > 1 ? count(stays) : 0))
            if (!vesselOf(stays[i - 1]).moored)
                x.program.require({"first_come", x.id(stays[i].first)},
                                  x.start(stays[i - 1].first) <= x.start(stays[i].first));
    }
}

}  // namespace

/// Each operation's window enforces the outages.
const RowFamily berthRows{"berths: capacity in_order turnaround outages; berths.taken: until; vessels: berth",
                          addBerthRows};

}  // namespace crudeline::refinery
