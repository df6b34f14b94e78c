#include "solvers/refinery/annealing/sequence_moves.h"

/// The small edits and look-ups that the moves are made of.
namespace crudeline::refinery {

bool SequenceMoves::add(Operation operation) {
    operation.id = ++nextId_;
    operation.changed = true;
    operation.isKept = false;
    if (!fitWindow(plant_, operation)) return false;
    sequence_->push_back(std::move(operation));
    return true;
}

bool SequenceMoves::addUnloading(int v, int parcel, double time) {
    const Vessel& vessel = plant_.vessels[v];
    std::vector<int> pipes = vessel.outlets;
    std::erase_if(pipes, [&](int p) { return !plant_.mayUnload(plant_.pipes[p], parcel); });
    random_.shuffle(pipes);
    // It goes after the earlier parcels and before the later ones, and leaves a transfer for each parcel that has none.
    Range allowed{vessel.arrival, plant_.horizon};
    std::vector<int> transfers(vessel.parcels.size());
    for (Operation& operation : *sequence_) {
        if (operation.kind != PipeKind::Unloading || pipeOf(operation).from != v) continue;
        operation.changed = true;
        ++transfers[operation.parcel];
        if (operation.parcel < parcel) allowed.low = std::max(allowed.low, operation.time.high);
        if (operation.parcel > parcel) allowed.high = std::min(allowed.high, operation.time.low);
    }
    int spare = vessel.maxTransfers;
    for (const int p : indices(transfers)) spare -= p == parcel ? transfers[p] : std::max(1, transfers[p]);
    const int wanted = std::min({count(pipes), spare, random_.chance(0.6) ? 1 : 2 + random_.below(2)});
    const bool isFirst = transfers[parcel] == 0;
    const double volume = isFirst ? vessel.parcels[parcel].volume / std::max(1, wanted) : 0;
    double start = std::min(std::max(time, allowed.low), allowed.high);
    if (isFirst && random_.chance(0.3)) start = random_.between(start, std::min(allowed.high, start + reach_));
    for (const int p : Lineup(pipes.begin(), pipes.begin() + std::max(0, wanted))) {
        const double end = std::min(allowed.high, start + volume / ScaledPlant::topRate(plant_.pipes[p]));
        add({.kind = PipeKind::Unloading,
             .legs = {{p, volume}},
             .parcel = parcel,
             .time = {std::exchange(start, end), end}});
    }
    return wanted > 0;
}

bool SequenceMoves::addRun(int cdu, Range time, const Lineup& lineup) {
    const Pipe& pipe = plant_.pipes[lineup.front()];
    const Range rate = plant_.cdus[cdu].rate;
    const double usual = (std::max(pipe.rate.low, rate.low) + std::min(ScaledPlant::topRate(pipe), rate.high)) / 2;
    const double volume = std::min(usual * time.width(), 0.7 * plant_.largestTransfer(pipe));
    Operation run{.kind = PipeKind::Feed, .legs = {{lineup.front(), volume}}, .time = time};
    if (!setLineup(run, lineup) || !add(run)) return false;
    if (random_.chance(0.8)) refillBefore(run);
    return true;
}

/// Fills the gap in a CDU's feed that starts at `time`.
bool SequenceMoves::appendRun(int cdu, double time) {
    Lineup before;
    double gapEnd = plant_.horizon;
    for (Operation& operation : *sequence_) {
        if (operation.kind != PipeKind::Feed || pipeOf(operation).to != cdu) continue;
        if (operation.middle() < time) before = lineupOf(operation);
        if (operation.middle() > time) gapEnd = std::min(gapEnd, operation.time.low);
    }
    const Lineup lineup = !before.empty() && random_.chance(0.1) ? before : otherLineup(cdu, before);
    const Pipe& pipe = plant_.pipes[lineup.front()];
    const double tankfulLasts =
        plant_.largestTransfer(pipe) / std::min(ScaledPlant::topRate(pipe), plant_.cdus[cdu].rate.high);
    return addRun(cdu, {time, std::max(time + 1e-4, std::min(gapEnd, time + tankfulLasts * random_.between(0.5, 2)))},
                  lineup);
}

bool SequenceMoves::setLineup(Operation& run, const Lineup& lineup) {
    if (count(lineup) > plant_.cdus[plant_.pipes[lineup.front()].to].maxTanks) return false;
    const double each = run.volume() / count(lineup);
    run.legs.clear();
    for (const int p : lineup) run.legs.push_back({p, each});
    run.changed = true;
    return fitWindow(plant_, run);
}

/// Offers the tank crude from one, a few or all of the tanks that can fill it.
bool SequenceMoves::refill(int tank, double time, double volume) {
    std::vector<int> pipes = transferInlets_[tank];
    if (pipes.empty()) return false;
    random_.shuffle(pipes);
    constexpr int mostSources = 8;
    pipes.resize(std::min(count(pipes), random_.chance(0.5) ? mostSources : 1 + random_.below(3)));
    for (const int p : pipes)
        add({.kind = PipeKind::Transfer, .legs = {{p, volume / count(pipes)}}, .time = {time, time}});
    return true;
}

void SequenceMoves::refillBefore(const Operation& run) {
    for (const Leg& leg : run.legs) {
        const int tank = plant_.pipes[leg.pipe].from;
        const Range idle = idleSpan(tank, run.time.low - 1e-6);
        if (idle.low < run.time.low)
            refill(tank, random_.between(idle.low, std::min(idle.high, run.time.low)), leg.volume);
    }
}

int SequenceMoves::pickNear(std::optional<PipeKind> kind) {
    int picked = -1;
    int seen = 0;
    for (const int op : indices(*sequence_)) {
        const Operation& operation = at(op);
        const bool near = operation.time.high >= time_ - reach_ / 2 && operation.time.low <= time_ + reach_ / 2;
        if (near && (!kind || operation.kind == *kind) && random_.below(++seen) == 0) picked = op;
    }
    return picked;
}

SequenceMoves::Lineup SequenceMoves::otherLineup(int cdu, Lineup lineup) {
    const Cdu& unit = plant_.cdus[cdu];
    std::vector<int> others = unit.inlets;
    std::erase_if(others, [&](int p) { return contains(lineup, p); });
    random_.shuffle(others);
    random_.shuffle(lineup);
    const int most = std::min(unit.maxTanks, count(unit.inlets));
    const int size = random_.chance(0.5) && !lineup.empty() ? count(lineup) : 1 + random_.below(most);
    // Mostly one tank changes; now and then all do.
    const int kept = random_.chance(0.25) ? 0 : std::min(count(lineup), size == count(lineup) ? size - 1 : size);
    Lineup result(lineup.begin(), lineup.begin() + kept);
    others.insert(others.end(), lineup.begin() + kept, lineup.end());
    result.insert(result.end(), others.begin(), others.begin() + (size - kept));
    std::ranges::sort(result);
    return result;
}

int SequenceMoves::neighbourRun(int run, int direction) const {
    for (int op = run + direction; op >= 0 && op < count(*sequence_); op += direction)
        if (at(op).kind == PipeKind::Feed && pipeOf(at(op)).to == pipeOf(at(run)).to) return op;
    return -1;
}

/// The time around `time` in which the tank sends nothing.
Range SequenceMoves::idleSpan(int tank, double time) const {
    Range idle{0, plant_.horizon};
    for (const Operation& operation : *sequence_) {
        if (!sendsFrom(operation, tank)) continue;
        if (operation.middle() < time)
            idle.low = std::max(idle.low, operation.time.high);
        else
            idle.high = std::min(idle.high, operation.time.low);
    }
    return {std::max(idle.low, time - 2 * reach_), std::min(idle.high, time + 2 * reach_)};
}

bool SequenceMoves::sendsFrom(const Operation& operation, int tank) const {
    return operation.kind != PipeKind::Unloading &&
           std::ranges::any_of(operation.legs, [&](const Leg& leg) { return plant_.pipes[leg.pipe].from == tank; });
}

bool SequenceMoves::conflict(const Operation& a, const Operation& b) const {
    if (a.kind == PipeKind::Unloading && b.kind == PipeKind::Unloading)
        return pipeOf(a).from != pipeOf(b).from || a.parcel == b.parcel;
    return (pipeOf(a).fillsTank() && sendsFrom(b, pipeOf(a).to)) ||
           (pipeOf(b).fillsTank() && sendsFrom(a, pipeOf(b).to));
}

int SequenceMoves::pipeBetween(PipeKind kind, int from, int to) const {
    for (const int p : kind == PipeKind::Unloading ? plant_.vessels[from].outlets : plant_.tanks[from].outlets)
        if (plant_.pipes[p].kind == kind && plant_.pipes[p].to == to) return p;
    return -1;
}

SequenceMoves::Lineup SequenceMoves::lineupOf(const Operation& run) {
    Lineup lineup;
    for (const Leg& leg : run.legs) lineup.push_back(leg.pipe);
    return lineup;
}

}  // namespace crudeline::refinery
