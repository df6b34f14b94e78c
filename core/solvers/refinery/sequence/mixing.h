#pragma once

#include <deque>

#include "solvers/refinery/sequence/time_points.h"

namespace crudeline::refinery {

/// A tank between two of its operations.
struct TankState {
    optim::DualNumber level;
    int indices = 0;  ///< The position of its first blending index in `Mixing`'s list.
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
    optim::DualNumber first;  ///< The level at the earlier moment.
    optim::DualNumber in;
    optim::DualNumber out;

    /// How far the tank's blend has moved from its earlier to its later value, from 0 to 1, once this fraction of the
    /// time has passed.
    optim::DualNumber progressAt(double share) const;
    /// The mean of `progressAt` over a part of the time.
    optim::DualNumber meanProgressIn(Range shares) const;
};

/// The state of a tank with a running gauge, at the start or the end of an operation of any such tank.
struct Moment {
    TimePoint turn;
    TankState state;
    int receipts = 0;  ///< The legs that are under way from then on.
    int issues = 0;
    Washout washout = {};  ///< Since the moment before.
};

/// Mixes the tanks exactly, operation after operation. Levels and blending indices are dual numbers, so the LP needs no
/// variables for blends. It is exact wherever only one mixing step lies upstream of a limit.
///
/// Tanks with a running gauge are mixed in order of time instead, in running_tanks.cpp.
class Mixing {
public:
    void follow(const SequenceModel& x);

    const std::vector<TankStep>& steps(int tank) const { return steps_[tank]; }
    const TankState& atEnd(int tank) const { return states_[tank]; }
    /// The state of a leg's source tank as the leg starts, or its mean blend if it is a running tank. The argument
    /// comes from `SequenceModel::legNumber`.
    const TankState& source(int legNumber) const { return sources_[legNumber]; }
    /// The blend that a leg delivers. It differs from `source` only on a line with a fill.
    const TankState& delivered(int legNumber) const { return delivered_[legNumber]; }
    const optim::DualNumber& index(const TankState& state, int k) const { return indices_[state.indices + k]; }

    /// The moments of a running tank. All running tanks have their moments at the same times.
    const std::vector<Moment>& moments(int tank) const { return moments_[tank]; }
    /// The positions of the moment at which the operation starts, and of those at which the blend that it draws has
    /// drifted. Empty if it draws on no running tank.
    const std::vector<int>& driftOf(int op) const { return drifts_[op]; }

private:
    void mixInOrder(const SequenceModel& x);
    void pushThrough(const SequenceModel& x, int op, std::deque<TankState>& fill);
    void receive(const SequenceModel& x, int op, int leg);

    void mixRunningTanks(const SequenceModel& x);
    void washOut(const SequenceModel& x, int t, const std::vector<TimePoint>& turns);
    /// Advances the tank through a time in which these legs flow, and adds to the blend that each outgoing leg has
    /// drawn.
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
