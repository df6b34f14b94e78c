#pragma once

#include "platform/process.h"
#include "solvers/search/worker_pool.h"

namespace crudeline::search {

/// Has a worker process for each slot, because CBC and Ipopt are not re-entrant, and can crash or hang on valid input.
/// A worker gets the case once, and then one task after another. After a cancel or a crash it is replaced.
class ProcessPool : public WorkerPool {
public:
    /// `program` is started with the argument "task-worker", and must then call `serveTasks`.
    ProcessPool(int slots, std::filesystem::path program, Json caseFile);

    int slots() const override { return static_cast<int>(workers_.size()); }
    void start(int slot, const PackedTask& task) override;
    void cancel(int slot) override { workers_[slot].reset(); }
    std::vector<TaskMessage> poll(double seconds) override;

private:
    /// Returns the cause if the worker cannot be started.
    std::string spawn(int slot);

    std::filesystem::path program_;
    Json caseFile_;
    std::vector<std::unique_ptr<platform::ChildProcess>> workers_;
    std::vector<TaskMessage> failedStarts_;
};

/// The main loop of such a worker. `tasksOf` gets the case.
void serveTasks(platform::Pipe& pool, const std::function<TaskTable(Json)>& tasksOf);

}  // namespace crudeline::search
