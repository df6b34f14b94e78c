#include "solvers/search/process_pool.h"

#include "common/indices.h"
#include "platform/system.h"
#include "run/channel.h"

namespace crudeline::search {

ProcessPool::ProcessPool(int slots, std::filesystem::path program, Json caseFile)
    : program_(std::move(program)), caseFile_(std::move(caseFile)), workers_(slots) {
    platform::limitLibraryThreadsOfChildren();
    // The first workers read the case while the caller does. A failure shows when their first task is started.
    for (const int slot : upTo(std::min(slots, platform::availableCores()))) spawn(slot);
}

std::string ProcessPool::spawn(int slot) {
    try {
        workers_[slot] = std::make_unique<platform::ChildProcess>(program_, "task-worker");
        channel::send(workers_[slot]->pipe(), caseFile_);
        return {};
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

void ProcessPool::start(int slot, const PackedTask& task) {
    // The system may refuse one start and allow the next, which has been seen under Wine.
    constexpr int mostStarts = 2;
    std::string failure;
    for (int starts = 0; starts < mostStarts && !workers_[slot]; ++starts) failure = spawn(slot);
    if (!failure.empty())
        failedStarts_.push_back({slot, 0, message::Crash{"failed: " + failure}});
    else
        channel::send(workers_[slot]->pipe(), task);
}

std::vector<TaskMessage> ProcessPool::poll(double seconds) {
    platform::waitForPipes(failedStarts_.empty() ? seconds : 0);
    std::vector<TaskMessage> messages = std::exchange(failedStarts_, {});
    for (const int slot : indices(workers_)) {
        if (!workers_[slot]) continue;
        for (TaskMessage& received : channel::receive<TaskMessage>(workers_[slot]->pipe()))
            messages.push_back({slot, received.work, std::move(received.message)});
        if (workers_[slot]->pipe().isClosed())
            messages.push_back({slot, 0, message::Crash{std::exchange(workers_[slot], nullptr)->kill()}});
    }
    return messages;
}

void serveTasks(platform::Pipe& pool, const std::function<TaskTable(Json)>& tasksOf) {
    platform::keepFreedMemory();
    const auto send = [&](const Message& message) {
        channel::send(pool, TaskMessage{0, WorkMeter::units(), message});
        pool.flush();
    };
    std::optional<TaskTable> tasks;
    while (!pool.isClosed()) {
        const std::vector<Json> requests = channel::receive<Json>(pool);
        if (requests.empty()) platform::waitForPipes(60);
        for (const Json& request : requests) {
            if (!tasks) {
                tasks = tasksOf(request);
                continue;
            }
            const auto task = wire::decode<PackedTask>(request);
            const WorkMeter meter(task.clock, [&] { send(message::Heartbeat{}); });
            try {
                send(message::Answer{tasks->run(task, Reporter(send))});
            } catch (const std::exception& error) {
                send(message::Crash{std::string("failed: ") + error.what()});
            }

            platform::releaseFreedMemory();
        }
    }
}

}  // namespace crudeline::search
