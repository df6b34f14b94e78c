#pragma once

#include "field/simulation/field_state.h"
#include "solvers/field/annealing/design.h"

namespace crudeline::field {

/// One scenario's way through the periods. It is copied wherever an outcome becomes known.
struct ScenarioState {
    struct RigState {
        int place = -1;     ///< -1 before a first placement.
        double freeAt = 0;  ///< When its work so far ends.
    };

    FieldState state;
    Design done;  ///< What was really built, and when.
    std::vector<RigState> rigs;
    std::vector<int> actionable;  ///< By uncertainty: the period from which investments may depend on it.
    /// By platform, then by expansion: the first of the scenarios that ordered it together.
    std::vector<int> orderGroup;
    double spent = 0;   ///< Discounted, on wells, rigs and appraisals.
    double earned = 0;  ///< Discounted.
    /// By period, where the state takes a share: what is spent on wells, rigs and appraisals, and what flows.
    Series capital;
    std::vector<Flow> volumes;
    std::optional<Plan> plan;  ///< Its rig steps and rates, where they are recorded.
};

}  // namespace crudeline::field
