#include "solvers/search/deterministic_pool.h"

#include "common/indices.h"

namespace crudeline::search {

void DeterministicPool::start(int slot, const PackedTask& task) {
    // Each task takes a moment at least, so that the clock also moves when tasks crash or answer at once.
    constexpr double timeToStart = 1e-3;
    tasks_[slot] = RunningTask{now_ + timeToStart, workers_.now()};
    PackedTask counted = task;
    counted.clock = Clock::Work;
    workers_.start(slot, counted);
}

void DeterministicPool::cancel(int slot) {
    tasks_[slot].reset();
    workers_.cancel(slot);
}

std::optional<int> DeterministicPool::nextSlot() const {
    std::optional<int> next;
    double earliest = infinity;
    for (const int slot : indices(tasks_)) {
        const std::optional<RunningTask>& task = tasks_[slot];
        if (!task) continue;
        if (task->held.empty()) return std::nullopt;
        if (const double time = task->start + task->held.front().work; time < earliest)
            std::tie(next, earliest) = std::pair(slot, time);
    }
    return next;
}

void DeterministicPool::collect(double seconds) {
    for (TaskMessage& message : workers_.poll(seconds))
        if (std::optional<RunningTask>& task = tasks_[message.slot]) {
            task->lastHeard = workers_.now();
            task->held.push_back(std::move(message));
        }
    for (const int slot : indices(tasks_))
        if (std::optional<RunningTask>& task = tasks_[slot];
            task && task->held.empty() && workers_.now() > task->lastHeard + longestSilence) {
            workers_.cancel(slot);
            task->held.push_back({slot, 0, message::Crash{"did not answer in time"}});
        }
}

std::vector<TaskMessage> DeterministicPool::poll(double seconds) {
    if (!nextSlot()) collect(seconds);
    const std::optional<int> slot = nextSlot();
    if (!slot) return {};
    std::optional<RunningTask>& task = tasks_[*slot];
    if (!task) return {};
    std::vector<TaskMessage> next;
    const TaskMessage& first = next.emplace_back(std::move(task->held.front()));
    task->held.pop_front();
    now_ = std::max(now_, task->start + first.work);
    if (std::holds_alternative<message::Answer>(first.message) || std::holds_alternative<message::Crash>(first.message))
        task.reset();
    return next;
}

}  // namespace crudeline::search
