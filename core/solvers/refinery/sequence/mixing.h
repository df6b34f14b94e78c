#pragma once

#include "optim/tangent.h"

namespace crudeline::refinery {

class SequenceModel;

/// A tank between two of its operations.
struct TankState {
    optim::Tangent level;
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

/// Mixes the tanks exactly, operation after operation. Levels and blending indices are tangents, so the program needs
/// no variables for blends, and is exact wherever only one mixing lies upstream of a limit.
class Mixing {
public:
    void follow(const SequenceModel& x);

    const std::vector<TankStep>& steps(int tank) const { return steps_[tank]; }
    const TankState& atEnd(int tank) const { return states_[tank]; }
    /// The tank that a leg draws on, as the leg starts. By the model's `legNumber`.
    const TankState& source(int legNumber) const { return sources_[legNumber]; }
    const optim::Tangent& index(const TankState& state, int k) const { return indices_[state.indices + k]; }

private:
    void receive(const SequenceModel& x, int op, int leg);

    std::vector<TankState> states_;
    std::vector<TankState> sources_;
    std::vector<std::vector<TankStep>> steps_;
    std::vector<optim::Tangent> indices_;
};

}  // namespace crudeline::refinery
