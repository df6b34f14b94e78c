#pragma once

#include <functional>
#include <optional>

#include "run/channel.h"

namespace crudeline::search {

/// How a sub-problem reports while it runs. Its messages reach the scoreboard through the search.
class Reporter {
public:
    explicit Reporter(std::function<void(const Json&)> send) : send_(std::move(send)) {}

    /// A plan that has passed the replay. `merit` ranks it: the objective, less a trifle for untidiness.
    void plan(const Json& plan, double objective, double merit) const {
        send_({{"plan", plan}, {"objective", objective}, {"merit", merit}});
    }
    /// No valid plan at all does better.
    void bound(double value) const {
        if (std::isfinite(value)) send_({{"bound", value}});
    }
    /// The same for one of several parts that together hold every plan.
    void partBound(int part, int parts, double value) const {
        if (std::isfinite(value)) send_({{"part_bound", value}, {"part", part}, {"parts", parts}});
    }
    void impossible() const { send_({{"impossible", true}}); }
    void finding(const std::string& key, const Json& value) const { send_({{"finding", key}, {"value", value}}); }
    void log(const std::string& text) const { send_({{"log", text}}); }

private:
    std::function<void(const Json&)> send_;
};

/// Solves one sub-problem. A task and its answer are plain data, so any process that has the case can run it.
using TaskRunner = std::function<Json(const Json& task, const Reporter&)>;

/// A message from the task in a slot. Its last one has the key `answer`, or `crash` with the cause.
struct TaskMessage {
    int slot;
    Json message;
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
    virtual void start(int slot, const Json& task) = 0;
    virtual void cancel(int slot) = 0;
    virtual std::vector<TaskMessage> poll(double seconds) = 0;
};

/// Runs each task in a forked process. CBC and Ipopt are not re-entrant, and a crash or a hang costs only that task.
class ForkedPool : public TaskPool {
public:
    ForkedPool(int slots, TaskRunner runner) : runner_(std::move(runner)), children_(slots) {}
    ~ForkedPool() override;

    int slots() const override { return static_cast<int>(children_.size()); }
    void start(int slot, const Json& task) override;
    void cancel(int slot) override { end(slot); }
    std::vector<TaskMessage> poll(double seconds) override;

private:
    struct Child {
        int process;
        Channel channel;
    };

    std::string end(int slot);

    TaskRunner runner_;
    std::vector<std::optional<Child>> children_;
};

}  // namespace crudeline::search
