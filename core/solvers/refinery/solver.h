#pragma once

#include "solvers/search/solver.h"

namespace crudeline::refinery {

const search::Solver& solver();

}  // namespace crudeline::refinery
