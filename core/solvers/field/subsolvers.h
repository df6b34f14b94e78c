#pragma once

#include "solvers/search/portfolio.h"
#include "study/study.h"

namespace crudeline::field {

/// Solves the field by the method in its settings, and finds the value of information.
void planField(const Study& study, search::Portfolio& portfolio);

}  // namespace crudeline::field
