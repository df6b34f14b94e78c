#pragma once

#include "solvers/search/search.h"
#include "study/study.h"

namespace crudeline::field {

/// Solves the field by the method in the search's settings, and finds the value of information.
void planField(const Study& study, search::Search& search);

}  // namespace crudeline::field
