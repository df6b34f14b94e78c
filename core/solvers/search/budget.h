#pragma once

#include "solvers/search/worker_pool.h"

namespace crudeline::search {

/// The cores and the time that a solve has. Times are in seconds of the pool's clock. Under a work limit that clock
/// shows deterministic time, and each core has an equal share of the work.
class Budget {
public:
    Budget(const WorkerPool& pool, double limit) : pool_(pool), limit_(limit), end_(limit) {}

    int cores() const { return pool_.slots(); }
    /// The time limit of the whole solve.
    double limit() const { return limit_; }
    double elapsed() const { return pool_.now(); }
    /// The time that is left for the present phase.
    double remaining() const { return end_ - elapsed(); }
    /// The work of all tasks so far.
    double work() const { return work_; }

    void reserveForLaterPhases(double seconds) { end_ = limit_ - seconds; }
    void addWork(double units) { work_ += units; }

private:
    const WorkerPool& pool_;
    double limit_;
    double end_;
    double work_ = 0;
};

}  // namespace crudeline::search
