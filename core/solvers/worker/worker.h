#pragma once

#include "solvers/search/worker_pool.h"
#include "study/study.h"

namespace crudeline {

/// Why the study's method cannot solve its case. Empty if it can.
std::string refusalOf(const Study& study);

/// Runs the study's method on the pool, to its end. `publish` gets every message but the last, which is returned.
message::Done runSearch(const Study& study, search::WorkerPool& pool,
                        const std::function<void(const Message&)>& publish, const std::function<bool()>& stopRequested);

/// The main function of the process that `supervise` starts. It runs the portfolio.
void runCoordinator();
/// The main function of the processes that a `ProcessPool` starts.
void runTaskWorker();

/// The study's complete model in the LP format, or its linear relaxation. Throws InputError.
std::string modelFileOf(const Study& study, bool relaxed);

}  // namespace crudeline
