#pragma once

#include "common/random.h"
#include "solvers/refinery/sequence/sequence_optimiser.h"

namespace crudeline::refinery {

/// Random changes to a sequence, of the kinds that a scheduler would try. Each gives only a guess at times and volumes,
/// and may add more operations than are needed: the LP settles the numbers and drops the rest.
class SequenceMoves {
public:
    SequenceMoves(const ScaledPlant& plant, Random& random);

    /// Changes something near `time`. False where the change that was drawn does not apply.
    bool change(Sequence& sequence, double time, double reach);

    /// Tries the change that is most likely to relieve the strain.
    bool relieve(Sequence& sequence, const Strain& strain, double reach);

private:
    using Lineup = std::vector<int>;  ///< Pipes, in order.

    bool removeOperation();
    bool shiftOperation();
    bool shiftCall();
    bool reroute();
    bool addTransfers();
    bool splitUnloading();
    bool splitRun();
    bool changeLineup();
    bool swapLineups();
    bool swapTanks();

    bool addUnloading(int vessel, int parcel, double time);
    bool addRun(int cdu, Range time, const Lineup& lineup);
    bool appendRun(int cdu, double time);
    bool refill(int tank, double time, double volume);
    void refillBefore(const Operation& run);
    bool add(Operation operation);
    bool setLineup(Operation& run, const Lineup& lineup);
    bool finish(bool changed);

    /// An operation of this kind near the time at hand, or -1.
    int pickNear(std::optional<PipeKind> kind);
    Lineup otherLineup(int cdu, Lineup lineup);
    int neighbourRun(int run, int direction) const;
    Range idleSpan(int tank, double time) const;
    bool sendsFrom(const Operation& operation, int tank) const;
    bool conflict(const Operation& a, const Operation& b) const;
    int pipeBetween(PipeKind kind, int from, int to) const;
    const Pipe& pipeOf(const Operation& operation) const { return plant_.pipes[operation.pipe()]; }
    static Lineup lineupOf(const Operation& run);
    Operation& at(int op) const { return (*sequence_)[op]; }

    const ScaledPlant& plant_;
    Random& random_;
    std::vector<std::vector<int>> transferInlets_;  ///< By tank.
    std::vector<int> refillable_;                   ///< The tanks that have any.
    std::uint32_t nextId_ = 1U << 16U;

    Sequence* sequence_ = nullptr;
    double time_ = 0;
    double reach_ = 0;
};

}  // namespace crudeline::refinery
