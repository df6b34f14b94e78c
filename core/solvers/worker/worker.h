#pragma once

#include "solvers/search/search.h"
#include "study/study.h"

namespace crudeline {

/// Solves the sub-problems of this study, which must outlive it.
search::TaskTable tasksOf(const Study& study);

/// Why the study's method does not take its case. Empty where it does.
std::string refusalOf(const Study& study);

/// Runs the study's method on the pool, to its end.
void runSearch(const Study& study, search::TaskPool& pool, const search::Uplink& uplink);

/// The main function of the worker process that `supervise` starts.
int runWorker();

/// The study's complete model in the LP format, or its linear relaxation. Throws InputError.
std::string modelFileOf(const Study& study, bool relaxed);

}  // namespace crudeline
