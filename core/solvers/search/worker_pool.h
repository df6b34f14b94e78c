#pragma once

#include "common/stopwatch.h"
#include "solvers/search/task.h"

namespace crudeline::search {

struct TaskMessage {
    int slot = 0;
    double work = 0;  ///< The work that the task had done when it sent the message.
    Message message;
};

/// Workers that run tasks side by side, one in each slot.
class WorkerPool {
public:
    WorkerPool() = default;
    WorkerPool(const WorkerPool&) = delete;
    WorkerPool& operator=(const WorkerPool&) = delete;
    virtual ~WorkerPool() = default;

    virtual int slots() const = 0;
    /// The slot must be free: its last task has answered, has crashed or was cancelled.
    virtual void start(int slot, const PackedTask& task) = 0;
    /// No further message of the slot's task arrives.
    virtual void cancel(int slot) = 0;
    /// The new messages, after waiting at most `seconds` for one.
    virtual std::vector<TaskMessage> poll(double seconds) = 0;
    /// The seconds since the pool was made.
    virtual double now() const { return age_.elapsed(); }

private:
    Stopwatch age_;
};

}  // namespace crudeline::search
