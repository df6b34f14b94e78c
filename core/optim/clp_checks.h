#pragma once

#include "common/work.h"

class ClpSimplex;

/// What both the LP and the MILP solver need around a call of Clp.
namespace crudeline::optim {

/// Makes Clp, and each copy of it, count its iterations as work. Clp stops when `limit` expires; the limit must
/// outlive Clp, or be null.
void countIterations(ClpSimplex& clp, const TimeLimit* limit);

/// Counts the work of setting up one solve.
void countSolve(const ClpSimplex& clp);

/// Clp calls an LP infeasible also where it has only given up, and marks that as it marks a cutoff.
bool isUnprovenInfeasible(const ClpSimplex& clp);

/// Clp calls an LP optimal also where only its scaled or presolved copy is. No bound may rest on such an answer.
bool isUnprovenOptimal(const ClpSimplex& clp);

}  // namespace crudeline::optim
