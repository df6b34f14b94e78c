#pragma once

#include "solvers/field/annealing/scenario_state.h"

namespace crudeline::field {

/// Sends the rigs to the wells that are due in a period, as far as their time, the slots and the budget go.
class DrillingSimulator {
public:
    explicit DrillingSimulator(const Case& field) : field_(field) {}

    /// Returns what it spends.
    double play(ScenarioState& scenarioState, const Design& design, int period, double budget);

private:
    void findDueWells();
    bool moves(int rig, int platform) const;
    /// When the rig could start to drill at the platform.
    double readyAt(int rig, int platform) const;
    /// -1 where none can start on the well, or on its way to it, in this period, and finish it within its contract.
    int chooseRig(int well) const;
    bool drill(int well);
    void mobilise(int well, int rig);
    /// False where the budget does not allow it.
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
