#pragma once

#include <stop_token>

#include "run/result_builder.h"

namespace crudeline {

/// crudeline-cli beside the running program.
std::filesystem::path defaultWorkerProgram();

/// Solves the study, with its saved settings, in a worker process. It blocks, so call it on a background thread. At the
/// deadline or on a stop, it asks the worker to end and then kills it. The best plan so far is still returned.
Result supervise(const Study& study, const SolveListener& listener, const std::stop_token& stop,
                 const std::filesystem::path& workerProgram = defaultWorkerProgram());

}  // namespace crudeline
