#pragma once

#include <functional>

#include "commands.h"
#include "run/result_builder.h"

namespace crudeline::cli {

/// Solves on this machine, or on the ranks that `mpirun` has started.
class Solver {
public:
    virtual ~Solver() = default;

    /// `onNews` hears of each improvement within half a second, but no more often than that.
    virtual Result solve(const Study& study, const SolveListener& onNews) = 0;
    virtual bool isOnRanks() const = 0;
    /// Ctrl-C ends a solve with its best plan, and does not end the program.
    virtual bool wasInterrupted() const = 0;
};

/// Runs the command once. Under `mpirun` that is on the first rank, and the others only take sub-problems.
ExitStatus withSolver(const std::function<ExitStatus(Solver&)>& command);

}  // namespace crudeline::cli
