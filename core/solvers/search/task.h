#pragma once

#include <functional>
#include <map>

#include "common/wire.h"
#include "run/messages.h"

namespace crudeline::search {

/// How a sub-problem reports while it runs. Its messages reach the scoreboard through the search.
class Reporter {
public:
    explicit Reporter(std::function<void(const Message&)> send) : send_(std::move(send)) {}

    void plan(Json plan, double objective, double merit, double changePrice = 0) const {
        send_(message::Plan{std::move(plan), objective, merit, changePrice});
    }
    void rejection(const std::string& cause) const { send_(message::Rejection{cause}); }
    /// The bound of the whole is the highest of its parts' latest ones.
    void bound(double value, int part = 0, int parts = 1) const {
        if (std::isfinite(value) || parts > 1) send_(message::Bound{value, part, parts});
    }
    void impossible() const { send_(message::Impossible{}); }
    void findings(const Findings& found) const { send_(found); }
    void log(const std::string& text) const { send_(message::Log{text}); }

private:
    std::function<void(const Message&)> send_;
};

/// A sub-problem on its way to a process. It is plain data, so any process that has the case can run it.
struct PackedTask {
    std::string name;
    Json body;
    double seconds = 0;
    int seed = 0;
    static constexpr int members = 4;
};

/// What every running sub-problem is given beside its own data.
struct TaskContext {
    double seconds;
    int seed;
    const Reporter& reporter;
};

/// The sub-problems of one method. Each is a wire struct with a `name` and an `Answer`.
class TaskTable {
public:
    /// `runner` can be called with each of the tasks and a context, and returns that task's answer.
    template <class... Tasks, class Runner>
    void add(const std::shared_ptr<Runner>& runner) {
        ((runners_[Tasks::name] =
              [runner](const Json& body, const TaskContext& context) {
                  return wire::encode<typename Tasks::Answer>((*runner)(wire::decode<Tasks>(body), context));
              }),
         ...);
    }

    /// Throws std::logic_error for a task that was not added.
    Json run(const PackedTask& task, const Reporter& reporter) const {
        const auto runner = runners_.find(task.name);
        if (runner == runners_.end()) throw std::logic_error("there is no task named \"" + task.name + "\"");
        return runner->second(task.body, {task.seconds, task.seed, reporter});
    }

private:
    std::map<std::string, std::function<Json(const Json&, const TaskContext&)>> runners_;
};

}  // namespace crudeline::search
