#pragma once

#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

/// A point counts as feasible where it breaks no row by more than this.
inline constexpr double nlpTolerance = 2e-7;

/// A local optimum near `start`, from Ipopt. Binaries that are not fixed count as continuous. Not re-entrant.
std::optional<Values> solveInIpopt(const Model& model, const Values& start, double seconds);

/// The same from a series of linear programs in a trust region. It ends on a vertex where the optimum is one, so its
/// zeros are exact, and it copes with rows that depend on one another, where Ipopt gives up.
std::optional<Values> solveByLinearSteps(const Model& model, const Values& start, double seconds);

/// Fixes the binaries as in `start`, then runs Ipopt and finishes its point with linear steps.
std::optional<Values> solveWithBinariesFixed(Model model, const Values& start, double seconds);

}  // namespace crudeline::optim
