#pragma once

#include "charts/gantt_chart.h"
#include "charts/profile_chart.h"
#include "field/planning/investment_rows.h"
#include "field/replay/replay.h"

/// What the charts of a field plan show. `realisation` is the case in the scenario that was played.
namespace crudeline::ui {

/// `rows` are the plan's, which the bars point to.
Gantt planGantt(const field::Case& realisation, const field::ScenarioReplay& played,
                const std::vector<field::InvestmentRow>& rows);

/// Oil by reservoir and by well, and each platform's oil and gas against its limits.
std::vector<Profile> productionProfiles(const field::Case& realisation, const field::ScenarioReplay& played);

/// What remains, pressure and gas-oil ratio.
std::vector<Profile> reservoirProfiles(const field::Case& realisation, const field::ScenarioReplay& played);

std::vector<Profile> cashProfiles(const field::Case& realisation, const field::ScenarioReplay& played);

/// The chance of reaching each NPV.
Profile npvDistribution(const field::Case& field, const field::Replay& replay);

}  // namespace crudeline::ui
