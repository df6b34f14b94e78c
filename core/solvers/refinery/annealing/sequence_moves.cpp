#include "solvers/refinery/annealing/sequence_moves.h"

#include <array>

namespace crudeline::refinery {
namespace {

void centreOn(Operation& operation, double time) {
    operation.time = {time - operation.time.width() / 2, time + operation.time.width() / 2};
    operation.changed = true;
}

constexpr double nudge = 1e-7;

}  // namespace

SequenceMoves::SequenceMoves(const ScaledPlant& plant, Random& random)
    : plant_(plant), random_(random), transferInlets_(plant.tanks.size()) {
    for (const int p : indices(plant.pipes))
        if (plant.pipes[p].kind == PipeKind::Transfer) transferInlets_[plant.pipes[p].to].push_back(p);
    for (const int t : indices(plant.tanks))
        if (!transferInlets_[t].empty()) refillable_.push_back(t);
}

bool SequenceMoves::change(Sequence& sequence, double time, double reach) {
    using Move = bool (SequenceMoves::*)();
    static constexpr std::array<std::pair<Move, int>, 10> moves{{{&SequenceMoves::removeOperation, 14},
                                                                 {&SequenceMoves::shiftOperation, 16},
                                                                 {&SequenceMoves::shiftCall, 2},
                                                                 {&SequenceMoves::reroute, 12},
                                                                 {&SequenceMoves::addTransfers, 14},
                                                                 {&SequenceMoves::splitUnloading, 8},
                                                                 {&SequenceMoves::splitRun, 14},
                                                                 {&SequenceMoves::changeLineup, 10},
                                                                 {&SequenceMoves::swapLineups, 5},
                                                                 {&SequenceMoves::swapTanks, 5}}};
    sequence_ = &sequence;
    time_ = time;
    reach_ = reach;
    return finish((this->*random_.pickByShare(moves))());
}

bool SequenceMoves::relieve(Sequence& sequence, const Strain& strain, double reach) {
    sequence_ = &sequence;
    time_ = strain.time;
    reach_ = reach;
    if (strain.kind == Strain::Kind::Starved) return finish(appendRun(strain.item, strain.time));
    if (strain.kind == Strain::Kind::LeftAboard) return finish(addUnloading(strain.item, strain.detail, strain.time));
    return change(sequence, strain.time, reach);
}

bool SequenceMoves::finish(bool changed) {
    if (changed) restoreKept(plant_, *sequence_);
    return changed;
}

bool SequenceMoves::removeOperation() {
    const int op = pickNear(random_.chance(0.4) ? std::optional(PipeKind::Feed) : std::nullopt);
    if (op < 0) return false;
    const Operation gone = at(op);
    std::vector<std::uint32_t> ids{gone.id};
    if (gone.kind == PipeKind::Unloading) {
        const auto heir = std::ranges::find_if(*sequence_, [&](const Operation& other) {
            return other.id != gone.id && other.kind == gone.kind && other.parcel == gone.parcel &&
                   pipeOf(other).from == pipeOf(gone).from;
        });
        if (heir == sequence_->end()) return false;
        heir->legs.front().volume += gone.volume();
        heir->changed = true;
    } else if (gone.kind == PipeKind::Feed) {
        const int before = neighbourRun(op, -1);
        const int after = neighbourRun(op, 1);
        if (before < 0 && after < 0) return false;
        for (const int neighbour : {before, after})
            if (neighbour >= 0) at(neighbour).changed = true;
        // Either its neighbours become one run, or it takes the next one along, so that two tanks go on taking turns.
        if (before >= 0 && after >= 0 && at(before).hasLineupOf(at(after)) && random_.chance(0.8)) {
            ids.push_back(at(after).id);
            if (random_.chance(0.5)) at(before).time.high = at(after).time.high;
        }
    }
    std::erase_if(*sequence_, [&](const Operation& operation) { return contains(ids, operation.id); });
    return true;
}

bool SequenceMoves::shiftOperation() {
    const int op = pickNear(random_.chance(0.5) ? PipeKind::Transfer : PipeKind::Unloading);
    if (op < 0) return false;
    Operation moved = at(op);
    if (random_.chance(0.25)) {
        centreOn(moved, moved.middle() + reach_ * random_.between(-1, 1));
    } else {
        const int direction = random_.chance(0.5) ? 1 : -1;
        int other = op + direction;
        int toPass = random_.chance(0.7) ? 1 : 2 + random_.below(2);
        while (other >= 0 && other < count(*sequence_) && !(conflict(moved, at(other)) && --toPass == 0))
            other += direction;
        if (other < 0 || other >= count(*sequence_)) return false;
        // Where it passes only one, that one may as well come the other way.
        if (at(other).kind != PipeKind::Feed && random_.chance(0.3)) {
            centreOn(at(other), moved.middle() - direction * nudge);
            return fitWindow(plant_, at(other));
        }
        const double edge = direction > 0 ? at(other).time.high : at(other).time.low;
        centreOn(moved, (random_.chance(0.5) ? edge : at(other).middle()) + direction * nudge);
    }
    if (moved.kind == PipeKind::Transfer && random_.chance(0.3)) {
        at(op).legs.front().volume = moved.legs.front().volume /= 2;
        at(op).changed = true;
        return add(moved);
    }
    at(op) = moved;
    return fitWindow(plant_, at(op));
}

bool SequenceMoves::shiftCall() {
    const int op = pickNear(PipeKind::Unloading);
    if (op < 0) return false;
    const int vessel = pipeOf(at(op)).from;
    const double shift = reach_ * random_.between(-0.5, 0.5);
    for (Operation& operation : *sequence_) {
        if (operation.kind != PipeKind::Unloading || pipeOf(operation).from != vessel) continue;
        centreOn(operation, operation.middle() + shift);
        fitWindow(plant_, operation);
    }
    return true;
}

bool SequenceMoves::reroute() {
    const int op = pickNear(random_.chance(0.5) ? PipeKind::Transfer : PipeKind::Unloading);
    if (op < 0) return false;
    Operation& operation = at(op);
    const Pipe& old = pipeOf(operation);
    const auto& choices = !old.drainsTank()     ? plant_.vessels[old.from].outlets
                          : random_.chance(0.6) ? transferInlets_[old.to]
                                                : plant_.tanks[old.from].outlets;
    const int p = random_.pick(choices);
    const Pipe& pipe = plant_.pipes[p];
    if (p == operation.pipe() || pipe.kind != old.kind ||
        (!pipe.drainsTank() && !plant_.mayUnload(pipe, operation.parcel)))
        return false;
    operation.legs.front().pipe = p;
    operation.changed = true;
    return fitWindow(plant_, operation);
}

bool SequenceMoves::addTransfers() {
    if (refillable_.empty()) return false;
    const int tank = random_.pick(refillable_);
    const double time = time_ + reach_ * random_.between(-0.5, 0.5);
    const Range idle = idleSpan(tank, time);
    return refill(tank, random_.chance(0.3) ? time : random_.between(idle.low, idle.high), 0);
}

bool SequenceMoves::splitUnloading() {
    const int op = pickNear(PipeKind::Unloading);
    if (op < 0) return false;
    const double time = random_.chance(0.8) ? random_.between(at(op).time.low, at(op).time.high)
                                            : at(op).middle() + reach_ * random_.between(-0.5, 0.5);
    return addUnloading(pipeOf(at(op)).from, at(op).parcel, time);
}

/// A run becomes two, or three with its own line-up again at the end.
bool SequenceMoves::splitRun() {
    const int op = pickNear(PipeKind::Feed);
    if (op < 0) return false;
    const Operation whole = at(op);
    const int cdu = pipeOf(whole).to;
    const bool onlyRatesChange = whole.legs.size() > 1 && random_.chance(0.25);
    const Lineup lineup = onlyRatesChange ? lineupOf(whole) : otherLineup(cdu, lineupOf(whole));
    if (lineup == lineupOf(whole) && !onlyRatesChange) return false;
    const auto cut = [&](double share) { return whole.time.low + share * whole.time.width(); };
    const double first = random_.between(0.15, 0.85);
    Range kept{whole.time.low, cut(first)};
    Range other{cut(first), whole.time.high};
    const int shape = random_.below(onlyRatesChange ? 2 : 4);
    if (shape == 0) std::swap(kept, other);
    if (shape >= 2) {
        kept.high = other.low = cut(first * 0.6);
        other.high = cut(first * 0.6 + 0.4);
    }
    at(op).time = kept;
    at(op).changed = true;
    for (Leg& leg : at(op).legs) leg.volume *= kept.width() / whole.time.width();
    return addRun(cdu, other, lineup) && (shape < 2 || addRun(cdu, {other.high, whole.time.high}, lineupOf(whole)));
}

bool SequenceMoves::changeLineup() {
    const int op = pickNear(PipeKind::Feed);
    if (op < 0) return false;
    const Lineup lineup = otherLineup(pipeOf(at(op)).to, lineupOf(at(op)));
    if (lineup == lineupOf(at(op)) || !setLineup(at(op), lineup)) return false;
    if (random_.chance(0.5)) refillBefore(Operation(at(op)));
    return true;
}

/// With the next run of the same CDU, or with a run of another one.
bool SequenceMoves::swapLineups() {
    const int a = pickNear(PipeKind::Feed);
    if (a < 0) return false;
    const int b = random_.chance(0.5) ? neighbourRun(a, 1) : pickNear(PipeKind::Feed);
    if (b < 0 || at(a).hasLineupOf(at(b))) return false;
    const auto carriedOver = [&](const Operation& from, const Operation& to) {
        Lineup lineup;
        for (const Leg& leg : from.legs)
            lineup.push_back(pipeBetween(PipeKind::Feed, plant_.pipes[leg.pipe].from, pipeOf(to).to));
        std::ranges::sort(lineup);
        return lineup;
    };
    const Lineup forA = carriedOver(at(b), at(a));
    const Lineup forB = carriedOver(at(a), at(b));
    return forA.front() >= 0 && forB.front() >= 0 && setLineup(at(a), forA) && setLineup(at(b), forB);
}

/// Two tanks trade places from some time on, or for a while.
bool SequenceMoves::swapTanks() {
    const int op = pickNear(std::nullopt);
    if (op < 0) return false;
    const Pipe& picked = plant_.pipes[random_.pick(at(op).legs).pipe];
    const int a = picked.drainsTank() ? picked.from : picked.to;
    const auto& siblings = !picked.drainsTank() ? plant_.vessels[picked.from].outlets
                           : picked.fillsTank() ? transferInlets_[picked.to]
                                                : plant_.cdus[picked.to].inlets;
    const Pipe& sibling = plant_.pipes[random_.pick(siblings)];
    const int b = picked.drainsTank() ? sibling.from : sibling.to;
    if (a == b) return false;
    const auto traded = [&](int tank) { return tank == a ? b : tank == b ? a : tank; };
    const double from = random_.chance(0.3) ? at(op).middle() - reach_ : at(op).middle();
    const double until = from + reach_ * random_.between(0.5, 4);
    for (Operation& operation : *sequence_) {
        if (operation.middle() < from || operation.middle() > until) continue;
        const Lineup before = lineupOf(operation);
        for (Leg& leg : operation.legs) {
            const Pipe& pipe = plant_.pipes[leg.pipe];
            const int p = pipeBetween(pipe.kind, pipe.drainsTank() ? traded(pipe.from) : pipe.from,
                                      pipe.fillsTank() ? traded(pipe.to) : pipe.to);
            if (p >= 0 && (pipe.drainsTank() || plant_.mayUnload(plant_.pipes[p], operation.parcel))) leg.pipe = p;
        }
        std::ranges::sort(operation.legs, {}, &Leg::pipe);
        if (lineupOf(operation) == before) continue;
        operation.changed = true;
        if (!fitWindow(plant_, operation)) return false;
    }
    return true;
}

}  // namespace crudeline::refinery
