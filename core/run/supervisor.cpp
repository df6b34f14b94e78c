#include "run/supervisor.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "run/channel.h"

namespace crudeline {
namespace {

/// The worker and its own children, in a process group of their own: Ctrl-C passes them by, and one kill ends them all.
class WorkerProcess {
public:
    WorkerProcess(const std::filesystem::path& program, Channel workersEnd) {
        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_adddup2(&files, workersEnd.descriptor(), workerDescriptor);
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        std::string path = program.string();
        std::string command = "worker";
        std::array<char*, 3> arguments{path.data(), command.data(), nullptr};
        const int error = posix_spawn(&id_, path.c_str(), &files, &attributes, arguments.data(), environ);
        posix_spawn_file_actions_destroy(&files);
        posix_spawnattr_destroy(&attributes);
        if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start " + path);
    }
    WorkerProcess(const WorkerProcess&) = delete;
    WorkerProcess& operator=(const WorkerProcess&) = delete;
    ~WorkerProcess() { end(); }

    std::string end() {
        if (id_ <= 0) return {};
        kill(-id_, SIGKILL);
        return reap(std::exchange(id_, 0));
    }

private:
    pid_t id_ = 0;
};

}  // namespace

std::filesystem::path defaultWorkerProgram() {
    return std::filesystem::read_symlink("/proc/self/exe").parent_path() / "crudeline-cli";
}

Result supervise(const Study& study, const SolveListener& listener, const std::stop_token& stop,
                 const std::filesystem::path& workerProgram) {
    constexpr double pollSeconds = 0.02;
    constexpr double graceSeconds = 0.3;
    ResultBuilder builder(study, listener);
    const double timeLimit = Settings::of(study.file()).timeLimit;
    try {
        auto [channel, workersEnd] = Channel::connectedPair();
        WorkerProcess worker(workerProgram, std::move(workersEnd));
        channel.send(study.file());
        std::optional<StopReason> interruption;
        std::optional<Stopwatch> grace;
        while (!builder.searchHasEnded() && !channel.closed() && !(grace && grace->expired())) {
            for (const Json& message : channel.receive(pollSeconds)) builder.receive(decodeMessage(message));
            if (interruption || (!stop.stop_requested() && builder.clock().elapsed() < timeLimit)) continue;
            interruption = stop.stop_requested() ? StopReason::Cancelled : StopReason::TimeLimit;
            channel.send({{"stop", true}});
            grace.emplace(graceSeconds);
        }
        if (interruption || builder.searchHasEnded()) return builder.finish(interruption);
        return builder.finish(StopReason::SolverFailure, "its process " + worker.end());
    } catch (const std::exception& error) {
        return builder.finish(StopReason::SolverFailure, error.what());
    }
}

}  // namespace crudeline
