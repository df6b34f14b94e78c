#pragma once

#include <memory>

#include "run/result_builder.h"

namespace crudeline {

/// The ranks that `mpirun` or `srun` has started. The first one runs the search, and all of them its sub-problems.
class Cluster {
public:
    /// Null where the program was started alone. Throws InputError where it was not, but was built without MPI.
    static std::unique_ptr<Cluster> join();

    Cluster() = default;
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;
    /// The first rank dismisses the others.
    virtual ~Cluster() = default;

    virtual bool isFirstRank() const = 0;

    /// For the first rank. Each rank runs as many sub-problems at once as the study's `threads` says, or else one.
    virtual Result solve(const Study& study, const SolveListener& listener,
                         const std::function<bool()>& stopRequested) = 0;

    /// For the other ranks: runs sub-problems until it is dismissed.
    virtual void serve() = 0;
};

}  // namespace crudeline
