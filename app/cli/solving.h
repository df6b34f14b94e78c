#pragma once

#include <functional>

#include "commands.h"
#include "run/result_builder.h"

namespace crudeline::cli {

/// Solves on this machine, or on the ranks that `mpirun` has started.
class Solver {
public:
    virtual ~Solver() = default;

    /// `onNews` gets the latest improvement within half a second, and at most once in each half second.
    virtual Result solve(const Study& study, const SolveListener& onNews) = 0;
    virtual bool isOnRanks() const = 0;
    /// Ctrl-C ends a solve with its best plan, and does not end the program.
    virtual bool wasInterrupted() const = 0;
};

/// Runs the command once. Under `mpirun` it runs on the first rank, and the other ranks only run tasks.
ExitStatus withSolver(const std::function<ExitStatus(Solver&)>& command);

}  // namespace crudeline::cli
