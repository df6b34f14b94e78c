#pragma once

#include <deque>

#include "solvers/search/worker_pool.h"

namespace crudeline::search {

/// Makes the search on another pool repeatable. A message's time is its task's start plus the work that the task had
/// done. The pool holds each message back until no task can still send an earlier one, and its clock is the time of the
/// last message that it has passed on. So neither the order of messages nor the clock depends on the workers' speed.
class DeterministicPool : public WorkerPool {
public:
    /// A task that sends nothing for this many real seconds is taken to hang. A working task sends fifty heartbeats for
    /// each unit of work.
    static constexpr double longestSilence = 90;

    explicit DeterministicPool(WorkerPool& workers) : workers_(workers), tasks_(workers.slots()) {}

    int slots() const override { return workers_.slots(); }
    void start(int slot, const PackedTask& task) override;
    void cancel(int slot) override;
    /// Returns at most one message, because the reaction to it may start a task whose messages come next.
    std::vector<TaskMessage> poll(double seconds) override;
    double now() const override { return now_; }

private:
    struct RunningTask {
        double start;
        double lastHeard;  ///< On the workers' clock.
        std::deque<TaskMessage> held = {};
    };

    /// The slot whose first held message is the earliest. Empty while a running task has none.
    std::optional<int> nextSlot() const;
    void collect(double seconds);

    WorkerPool& workers_;
    std::vector<std::optional<RunningTask>> tasks_;
    double now_ = 0;
};

}  // namespace crudeline::search
