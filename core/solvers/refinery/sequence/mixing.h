#pragma once

#include <deque>

#include "solvers/refinery/sequence/turns.h"

namespace crudeline::refinery {

/// A tank between two of its operations.
struct TankState {
    optim::DualNumber level;
    int indices = 0;  ///< Where its blending indices start.
    bool hasReceived = false;
};

/// One leg into or out of a tank, and the tank after it.
struct TankStep {
    int op;
    int leg;
    bool receives;
    TankState after;
};

/// What passes through a tank with a running gauge between two moments.
struct Washout {
    optim::DualNumber first;  ///< Its level at the earlier one.
    optim::DualNumber in;
    optim::DualNumber out;

    /// How far the tank's blend has come from that of the earlier moment towards that of the later, from 0 to 1, once
    /// this share of the time has passed.
    optim::DualNumber progressAt(double share) const;
    /// The mean of that over a part of the time.
    optim::DualNumber meanProgressIn(Range shares) const;
};

/// A tank with a running gauge, as one of the operations of such tanks starts or ends.
struct Moment {
    Turn turn;
    TankState state;
    int receipts = 0;  ///< The legs that are under way from then on.
    int issues = 0;
    Washout washout = {};  ///< Since the moment before.
};

/// Mixes the tanks exactly, operation after operation. Levels and blending indices are tangents, so the program needs
/// no variables for blends, and is exact wherever only one mixing lies upstream of a limit.
///
/// Tanks with a running gauge are mixed in order of time instead, in running_tanks.cpp.
class Mixing {
public:
    void follow(const SequenceModel& x);

    const std::vector<TankStep>& steps(int tank) const { return steps_[tank]; }
    const TankState& atEnd(int tank) const { return states_[tank]; }
    /// The tank that a leg draws on, as the leg starts. Of a running tank, the mean blend. By the model's `legNumber`.
    const TankState& source(int legNumber) const { return sources_[legNumber]; }
    /// The same, but for what a line with a fill has put in its place.
    const TankState& delivered(int legNumber) const { return delivered_[legNumber]; }
    const optim::DualNumber& index(const TankState& state, int k) const { return indices_[state.indices + k]; }

    /// Of a running tank. All such tanks have theirs at the same turns.
    const std::vector<Moment>& moments(int tank) const { return moments_[tank]; }
    /// The positions of the moments at which an operation starts, and at which what it draws has drifted. Empty where
    /// it draws on no running tank.
    const std::vector<int>& driftOf(int op) const { return drifts_[op]; }

private:
    void mixInOrder(const SequenceModel& x);
    void pushThrough(const SequenceModel& x, int op, std::deque<TankState>& fill);
    void receive(const SequenceModel& x, int op, int leg);

    void mixRunningTanks(const SequenceModel& x);
    void washOut(const SequenceModel& x, int t, const std::vector<Turn>& turns);
    /// Takes the tank through a time in which these legs flow, and adds to what each issue has drawn.
    std::pair<TankState, Washout> flowFor(const SequenceModel& x, const TankState& before,
                                          const std::vector<TankStep>& underWay, const optim::DualNumber& time);
    void listDrifts(int t);

    std::vector<TankState> states_;
    std::vector<TankState> sources_;
    std::vector<TankState> delivered_;
    std::vector<std::vector<TankStep>> steps_;
    std::vector<optim::DualNumber> indices_;
    std::vector<std::vector<Moment>> moments_;
    std::vector<std::vector<int>> drifts_;
};

}  // namespace crudeline::refinery
