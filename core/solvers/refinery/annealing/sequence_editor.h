#pragma once

#include "common/random.h"
#include "solvers/refinery/annealing/tuning.h"
#include "solvers/refinery/sequence/sequence.h"

namespace crudeline::refinery {

using Lineup = std::vector<int>;  ///< Pipes, in order.

Lineup lineupOf(const Operation& operation);
void centreOn(Operation& operation, double time);

/// The small edits and look-ups that the moves are made of. An edit gives only a guess at times and volumes, and may
/// add more operations than are needed: the LP settles the numbers and drops the rest.
class SequenceEditor {
public:
    SequenceEditor(const ScaledPlant& scaled, Random& choices);

    /// The next edits are made to this sequence, within about `span` of `near`.
    void open(Sequence& sequence, double near, double span);
    Sequence& sequence() const { return *sequence_; }
    Operation& at(int op) const { return (*sequence_)[op]; }
    const Pipe& pipeOf(const Operation& operation) const { return plant.pipes[operation.pipe()]; }
    bool unloads(const Operation& operation, int vessel) const {
        return operation.kind == PipeKind::Unloading && pipeOf(operation).from == vessel;
    }

    /// An operation of this kind near the time at hand, or -1.
    int pickNear(std::optional<PipeKind> kind);
    int pickPumping() {
        return pickNear(random.chance(tuning::chance::pickTankTransfer) ? PipeKind::Transfer : PipeKind::Unloading);
    }
    int neighbourRun(int run, int direction) const;
    /// The time around `around` in which the tank sends nothing.
    Range idleSpan(int tank, double around) const;
    /// Whether the order of the two is likely to matter.
    bool conflict(const Operation& a, const Operation& b) const;
    /// Of the same kind as `like`, and if possible on its line. -1 where there is none.
    int pipeBetween(const Pipe& like, int from, int to) const;
    Lineup otherLineup(int cdu, Lineup lineup);

    /// Each of these returns false where it cannot be done.
    bool add(Operation operation);
    /// Gives it the legs that its line asks for, and a window.
    bool refit(Operation& operation);
    /// A further source or destination on its line, with no volume yet.
    bool addLeg(Operation& operation, bool ofNewSource);
    bool addUnloading(int vessel, int parcel, double around);
    bool addRun(int cdu, Range span, const Lineup& lineup);
    bool setLineup(Operation& run, const Lineup& lineup);
    /// Offers the tank crude from one, a few or all of the tanks that can fill it.
    bool refill(int tank, double when, double volume);
    void refillBefore(const Operation& run);
    void setLeavesCargo(int vessel, bool leaves) const;

    const ScaledPlant& plant;
    Random& random;
    std::vector<std::vector<int>> transferInlets;  ///< By tank.
    std::vector<int> refillable;                   ///< The tanks that have any.
    Sequence issued;
    double time = 0;
    double reach = 0;

private:
    bool sendsFrom(const Operation& operation, int tank) const;

    Sequence* sequence_ = nullptr;
    std::uint32_t nextId_ = 1U << 16U;
};

}  // namespace crudeline::refinery
