#pragma once

#include <optional>

#include "optim/model.h"

namespace crudeline::optim {

/// A point counts as feasible if it violates no row by more than this.
inline constexpr double nlpTolerance = 2e-7;

/// A local optimum near `start`, from Ipopt. Binaries that are not fixed count as continuous. Not re-entrant.
std::optional<Values> solveInIpopt(const Model& model, const Values& start, double seconds);

/// A local optimum near `start`, from successive linear programming in a trust region. If the optimum is a vertex, the
/// method ends on it, so zeros are exact. It also copes with linearly dependent rows, on which Ipopt gives up.
std::optional<Values> solveBySuccessiveLp(const Model& model, const Values& start, double seconds);

/// Fixes the binaries as in `start`, runs Ipopt, and polishes the result by successive linear programming.
std::optional<Values> solveWithBinariesFixed(Model model, const Values& start, double seconds);

}  // namespace crudeline::optim
