#pragma once

#include "common/work.h"

class ClpSimplex;

/// Helpers that the LP and MILP solvers share around their calls of Clp.
namespace crudeline::optim {

/// Makes Clp, and each copy of it, count its iterations as work. Clp stops when `limit` expires; the limit must
/// outlive Clp, or be null.
void countIterations(ClpSimplex& clp, const TimeLimit* limit);

/// Counts the work of setting up one solve.
void countSolve(const ClpSimplex& clp);

/// Whether Clp reports "infeasible" although it has only given up. Clp uses the same status for a cutoff.
bool isUnprovenInfeasible(const ClpSimplex& clp);

/// Whether Clp reports "optimal" although only its scaled or presolved copy of the LP is. Such an answer must not be
/// used as a bound.
bool isUnprovenOptimal(const ClpSimplex& clp);

}  // namespace crudeline::optim
