#pragma once

#include "charts/profile_chart.h"
#include "field/replay/replay.h"

/// What the charts of a field plan show. `realisation` is the case in the evaluated scenario.
namespace crudeline::ui {

/// Oil, water and injection by reservoir, oil by well, and each platform's flows against its limits.
std::vector<Profile> productionProfiles(const field::Case& realisation, const field::ScenarioReplay& evaluated);

/// Returns the profiles of remaining reserves, pressure, gas-oil ratio and water cut.
std::vector<Profile> reservoirProfiles(const field::Case& realisation, const field::ScenarioReplay& evaluated);

std::vector<Profile> cashProfiles(const field::Case& realisation, const field::ScenarioReplay& evaluated);

/// The chance of reaching each NPV.
Profile npvDistribution(const field::Case& field, const field::Replay& replay);

}  // namespace crudeline::ui
