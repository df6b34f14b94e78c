#pragma once

#include <functional>
#include <optional>

#include "run/channel.h"
#include "solvers/search/task.h"

namespace crudeline::search {

/// A message from the task in a slot.
struct TaskMessage {
    int slot;
    Message message;
};

/// Places in which sub-problems run side by side.
class TaskPool {
public:
    TaskPool() = default;
    TaskPool(const TaskPool&) = delete;
    TaskPool& operator=(const TaskPool&) = delete;
    virtual ~TaskPool() = default;

    virtual int slots() const = 0;
    /// Ends what still runs in the slot first.
    virtual void start(int slot, const PackedTask& task) = 0;
    virtual void cancel(int slot) = 0;
    virtual std::vector<TaskMessage> poll(double seconds) = 0;
};

/// Runs each task in a forked process. CBC and Ipopt are not re-entrant, and a crash or a hang costs only that task.
class ForkedPool : public TaskPool {
public:
    ForkedPool(int slots, TaskTable tasks) : tasks_(std::move(tasks)), children_(slots) {}
    ~ForkedPool() override;

    int slots() const override { return static_cast<int>(children_.size()); }
    void start(int slot, const PackedTask& task) override;
    void cancel(int slot) override { end(slot); }
    std::vector<TaskMessage> poll(double seconds) override;

private:
    struct Child {
        int process;
        Channel channel;
    };

    std::string end(int slot);

    TaskTable tasks_;
    std::vector<std::optional<Child>> children_;
};

}  // namespace crudeline::search
