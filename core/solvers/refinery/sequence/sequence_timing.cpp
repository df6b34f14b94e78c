#include "solvers/refinery/sequence/sequence_timing.h"

namespace crudeline::refinery {
namespace {

enum TimingFamily {
    orderFamily = 10,
    fastestFamily,
    slowestFamily,
    windowFamily,
    firstFamily,
    lastFamily,
    lateFamily,
    queueFamily
};

class TimingWriter {
public:
    explicit TimingWriter(const SequenceColumns& columns)
        : x_(columns), plant_(columns.plant), sequence_(columns.sequence), program_(columns.program) {}

    void write() {
        std::vector<std::vector<int>> ofVessel(plant_.vessels.size());
        std::vector<std::vector<int>> ofCdu(plant_.cdus.size());
        std::vector<std::vector<int>> ofTank(plant_.tanks.size());
        for (const int op : indices(sequence_)) {
            writeRates(op);
            const Pipe& pipe = pipeOf(op);
            (pipe.fillsTank() ? ofTank : ofCdu)[pipe.to].push_back(op);
            for (const Leg& leg : sequence_[op].legs)
                (pipe.drainsTank() ? ofTank : ofVessel)[plant_.pipes[leg.pipe].from].push_back(op);
        }
        for (const int t : indices(ofTank)) writeTank(t, ofTank[t]);
        for (const int u : indices(ofCdu)) writeCdu(u, ofCdu[u]);
        for (const int v : indices(ofVessel)) writeCall(v, ofVessel[v]);
        for (const int b : indices(plant_.berths)) writeBerth(b, ofVessel);
    }

private:
    const Pipe& pipeOf(int op) const { return plant_.pipes[sequence_[op].pipe()]; }
    bool isFree(int op) const { return x_.volumeColumn(op, 0) >= 0; }

    /// The replay alone judges between two operations that the user has locked.
    bool areKept(int a, int b) const { return sequence_[a].isKept && sequence_[b].isKept; }

    void writeOrder(int first, int second, double gap = 0) const {
        if (areKept(first, second)) return;
        x_.addStart(second, 1);
        x_.addEnd(first, -1);
        program_.require({gap, infinity}, keyOf(orderFamily, sequence_[first].id, sequence_[second].id));
    }

    /// The volume of one leg, or with -1 of all, against the duration.
    void writeRate(int op, int leg, Range rate) const {
        const auto writeSide = [&](double limit, Range side, int family) {
            leg < 0 ? x_.addVolumes(op, 1) : x_.addVolume(op, leg, 1);
            x_.addEnd(op, -limit);
            x_.addStart(op, limit);
            program_.require(side, keyOf(family, sequence_[op].id, leg + 1));
        };
        if (rate.hasHigh()) writeSide(rate.high, {-infinity, 0}, fastestFamily);
        if (rate.low > 0) writeSide(rate.low, {0, infinity}, slowestFamily);
    }

    void writeRates(int op) const {
        const Operation& operation = sequence_[op];
        if (!isFree(op)) return;
        if (!x_.hasFreeDuration(operation)) {
            x_.addEnd(op, 1);
            return program_.require({-infinity, operation.window.high}, keyOf(windowFamily, operation.id));
        }
        const Range whole = operation.kind == PipeKind::Feed ? plant_.cdus[pipeOf(op).to].rate : Range{};
        int keptLegs = 0;
        for (const int leg : indices(operation.legs)) {
            const Pipe& pipe = plant_.pipes[operation.legs[leg].pipe];
            const double middle = (operation.window.low + operation.window.high) / 2;
            if (const KeptTransfer* kept =
                    pipe.fillsTank() ? nullptr : plant_.keptAt(operation.legs[leg].pipe, middle)) {
                writeRate(op, leg, {kept->rate(), kept->rate()});
                ++keptLegs;
                continue;
            }
            if (operation.legs.size() == 1)
                return writeRate(
                    op, leg, {std::max(pipe.rate.low, whole.low), std::min(ScaledPlant::topRate(pipe), whole.high)});
            writeRate(op, leg,
                      {pipe.rate.low,
                       pipe.rate.high < whole.high || !whole.hasHigh() ? ScaledPlant::topRate(pipe) : infinity});
        }
        // Kept rates are rounded, and may pass the CDU's limit by a hair that only the replay forgives.
        writeRate(op, -1,
                  keptLegs < count(operation.legs) ? whole : Range{whole.low * (1 - 1e-6), whole.high * (1 + 1e-6)});
    }

    /// At most `places` of these at once: each takes the place that comes free first. `keeps` lets one stay in a place.
    template <class Keeps>
    void writeSharing(const std::vector<std::pair<int, int>>& firstAndLast, int places, const Keeps& keeps) const {
        std::vector<int> lastInPlace;
        for (const auto& [first, last] : firstAndLast) {
            auto place = std::ranges::find_if(lastInPlace, [&, op = first](int before) { return keeps(before, op); });
            if (place == lastInPlace.end() && count(lastInPlace) < places) {
                lastInPlace.push_back(last);
                continue;
            }
            if (place == lastInPlace.end()) {
                place = std::ranges::min_element(lastInPlace, {}, [&](int op) { return sequence_[op].time.high; });
                writeOrder(*place, first);
            }
            *place = last;
        }
    }

    /// A tank's operations fall into phases of receiving and of sending, and each phase waits for the one before it.
    void writeTank(int t, const std::vector<int>& operations) const {
        const Tank& tank = plant_.tanks[t];
        const auto receives = [&](int op) { return pipeOf(op).fillsTank() && pipeOf(op).to == t; };
        const auto sameCdu = [&](int a, int b) { return pipeOf(a).to == pipeOf(b).to; };
        int previousPhase = 0;
        int phase = 0;
        std::vector<std::pair<int, int>> runs;
        for (const int i : indices(operations)) {
            const int op = operations[i];
            if (receives(op) != receives(operations[phase])) {
                previousPhase = std::exchange(phase, i);
                writeSharing(std::exchange(runs, {}), tank.maxCdus, sameCdu);
            }
            for (const int j : Span(previousPhase, phase))
                writeOrder(operations[j], op, receives(op) ? 0 : tank.settlingTime);
            if (sequence_[op].kind == PipeKind::Feed) runs.emplace_back(op, op);
            for (int j = i - 1; j >= phase && receives(op); --j) {
                const Operation& earlier = sequence_[operations[j]];
                if (earlier.pipe() != sequence_[op].pipe() || earlier.parcel != sequence_[op].parcel) continue;
                writeOrder(operations[j], op);
                break;
            }
        }
        writeSharing(runs, tank.maxCdus, sameCdu);
    }

    /// A gap in the feed is priced like the volume that could have run in it. The last one of a span costs a little
    /// less, so that a sequence that is still being built leaves its gap at the end.
    void writeCdu(int u, const std::vector<int>& runs) const {
        const Cdu& cdu = plant_.cdus[u];
        const double weight =
            std::clamp(std::min(cdu.rate.high, plant_.pipes[cdu.inlets.front()].rate.high), 1.0, 100.0);
        for (const Range& span : plant_.feedSpans(cdu)) {
            int last = -1;
            const auto endOfLast = [&] { return last < 0 ? span.low : sequence_[last].time.high; };
            const auto subtractEndOfLast = [&] { last < 0 ? program_.addConstant(-span.low) : x_.addEnd(last, -1); };
            for (const int op : runs) {
                if (sequence_[op].window.low < span.low || sequence_[op].window.low >= span.high) continue;
                if (last >= 0) writeOrder(last, op);
                x_.addStart(op, 1);
                subtractEndOfLast();
                program_.discourage(1.3 * weight, {Strain::Kind::Starved, u, endOfLast()});
                last = op;
            }
            program_.addConstant(span.high);
            subtractEndOfLast();
            program_.discourage(weight, {Strain::Kind::Starved, u, endOfLast()});
        }
    }

    /// Sorts the vessel's operations by parcel, so that the first one starts its call and the last one ends it.
    void writeCall(int v, std::vector<int>& operations) const {
        if (operations.empty()) return;
        const Vessel& vessel = plant_.vessels[v];
        std::ranges::stable_sort(operations, {}, [&](int op) { return sequence_[op].parcel; });
        const int first = operations.front();
        const int last = operations.back();
        for (const int i : indices(operations)) {
            const int op = operations[i];
            if (i >= vessel.maxTanks) writeOrder(operations[i - vessel.maxTanks], op);
            if (vessel.maxTanks == 1) continue;
            for (const int j : upTo(i))
                if (sequence_[operations[j]].parcel < sequence_[op].parcel) writeOrder(operations[j], op);
            x_.addStart(op, 1);
            x_.addStart(first, -1);
            program_.require({areKept(op, first) ? -infinity : 0, infinity}, keyOf(firstFamily, sequence_[op].id));
            x_.addEnd(last, 1);
            x_.addEnd(op, -1);
            program_.require({areKept(op, last) ? -infinity : 0, infinity}, keyOf(lastFamily, sequence_[op].id));
        }
        program_.addConstant(vessel.waitingCost * vessel.arrival);
        if (!vessel.moored) x_.addStart(first, vessel.berthCost - vessel.waitingCost);
        x_.addEnd(last, -vessel.berthCost);
        program_.earn();
        if (vessel.demurrageCost == 0 || vessel.freeUntil >= plant_.horizon) return;
        x_.addEnd(last, 1);
        program_.addConstant(-vessel.freeUntil);
        program_.charge(vessel.demurrageCost, keyOf(lateFamily, v));
    }

    void writeBerth(int b, const std::vector<std::vector<int>>& ofVessel) const {
        const Berth& berth = plant_.berths[b];
        std::vector<std::pair<int, int>> calls;
        for (const int v : indices(ofVessel))
            if (plant_.vessels[v].berth == b && !ofVessel[v].empty())
                calls.emplace_back(ofVessel[v].front(), ofVessel[v].back());
        std::ranges::sort(calls, {}, [&](const auto& call) {
            const Vessel& vessel = plant_.vessels[pipeOf(call.first).from];
            return std::tuple(!vessel.moored, berth.inOrder ? vessel.arrival : 0, call.first);
        });
        writeSharing(calls, berth.capacity, [](int, int) { return false; });
        for (const int i : Span(1, berth.inOrder && berth.capacity > 1 ? count(calls) : 0)) {
            if (plant_.vessels[pipeOf(calls[i - 1].first).from].moored) continue;
            x_.addStart(calls[i].first, 1);
            x_.addStart(calls[i - 1].first, -1);
            program_.require({0, infinity}, keyOf(queueFamily, sequence_[calls[i].first].id));
        }
    }

    const SequenceColumns& x_;
    const ScaledPlant& plant_;
    const Sequence& sequence_;
    ElasticProgram& program_;
};

}  // namespace

void writeTiming(const SequenceColumns& columns) {
    TimingWriter(columns).write();
}

ChangeoverCount countChangeovers(const ScaledPlant& plant, const Sequence& sequence) {
    std::vector<const Operation*> lastRun(plant.cdus.size());
    ChangeoverCount result;
    int changeovers = 0;
    for (const Operation& operation : sequence) {
        if (operation.kind != PipeKind::Feed) continue;
        const int u = plant.pipes[operation.pipe()].to;
        const std::vector<int>& atStart = plant.cdus[u].linedUp;
        if (const Operation* before = std::exchange(lastRun[u], &operation);
            before != nullptr ? before->hasLineupOf(operation)
                              : atStart.empty() || std::ranges::equal(atStart, operation.legs, {}, {}, &Leg::pipe))
            continue;
        ++changeovers;
        result.cost += plant.cdus[u].changeoverCost;
    }
    result.excess = std::max(0, changeovers - plant.maxChangeovers);
    return result;
}

}  // namespace crudeline::refinery
