#pragma once

#include "solvers/search/solver.h"

namespace crudeline::field {

const search::Solver& solver();

}  // namespace crudeline::field
