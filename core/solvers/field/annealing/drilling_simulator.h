#pragma once

#include "solvers/field/annealing/scenario_state.h"

namespace crudeline::field {

/// Sends the rigs to the wells that are due in a period, as far as rig time, well slots and the budget allow.
class DrillingSimulator {
public:
    explicit DrillingSimulator(const Case& field) : field_(field) {}

    /// Simulates the drilling of one period. Returns the money spent.
    double simulate(ScenarioState& scenarioState, const Design& design, int period, double budget);

private:
    void findDueWells();
    bool moves(int rig, int platform) const;
    /// When the rig could start to drill at the platform.
    double readyAt(int rig, int platform) const;
    /// Returns -1 if no rig can start on the well, or start moving to it, in this period and finish within its
    /// contract.
    int chooseRig(int well) const;
    bool drill(int well);
    void mobilise(int well, int rig);
    /// Moves the rig to the platform. Returns false if the budget does not allow that.
    bool send(int rig, int platform, double cost);

    const Case& field_;
    ScenarioState* scenarioState_ = nullptr;
    const Design* design_ = nullptr;
    int period_ = 0;
    double budget_ = 0;
    double spent_ = 0;
    std::vector<int> due_, nextVisit_, slotsUsed_;
};

}  // namespace crudeline::field
