#pragma once

#include "charts/profile_chart.h"
#include "field/replay/replay.h"

namespace crudeline::ui {

/// Each of these profiles shows the expectation over all scenarios, with a band from P90 to P10 in each period.

/// The first profile is the whole field's oil. The other fluids and each reservoir's oil follow.
std::vector<Profile> expectedProduction(const field::Case& field, const field::Replay& replay);
std::vector<Profile> expectedReservoirs(const field::Case& field, const field::Replay& replay);
/// The first profile is the cumulative cash flow.
std::vector<Profile> expectedCashProfiles(const field::Case& field, const field::Replay& replay);

}  // namespace crudeline::ui
