#include "solving.h"

#include <atomic>
#include <mutex>
#include <thread>

#include "common/stopwatch.h"
#include "platform/system.h"
#include "run/supervisor.h"
#include "solvers/worker/cluster.h"

namespace crudeline::cli {
namespace {

/// Throttles progress reports by holding the latest improvement until the next report is due.
class ProgressThrottle {
public:
    void take(const Result& result) {
        const std::lock_guard lock(mutex_);
        if (result.plan && std::exchange(milestones_, result.history.size()) != result.history.size())
            waiting_ = result;
    }

    std::optional<Result> due() {
        constexpr double pause = 0.5;
        const std::lock_guard lock(mutex_);
        if (!waiting_ || (sinceLast_ && sinceLast_->elapsed() < pause)) return std::nullopt;
        sinceLast_ = Stopwatch();
        return std::exchange(waiting_, std::nullopt);
    }

private:
    std::mutex mutex_;
    std::optional<Result> waiting_;
    std::optional<Stopwatch> sinceLast_;
    size_t milestones_ = 0;
};

class InterruptibleSolver : public Solver {
public:
    explicit InterruptibleSolver(Cluster* cluster) : cluster_(cluster) {}

    Result solve(const Study& study, const SolveListener& onNews) override {
        platform::catchInterrupts();
        ProgressThrottle news;
        std::stop_source stop;
        const std::jthread watcher([&](const std::stop_token& done) {
            for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
                if (platform::wasInterrupted()) stop.request_stop();
                if (const std::optional<Result> result = news.due(); result && onNews.onProgress)
                    onNews.onProgress(*result);
            }
        });
        const SolveListener listener{[&](const Result& result) { news.take(result); }, onNews.onLog};
        return cluster_ != nullptr ? cluster_->solve(study, listener, [&] { return stop.stop_requested(); })
                                   : supervise(study, listener, stop.get_token());
    }

    bool isOnRanks() const override { return cluster_ != nullptr; }
    bool wasInterrupted() const override { return platform::wasInterrupted(); }

private:
    Cluster* cluster_;
};

}  // namespace

ExitStatus withSolver(const std::function<ExitStatus(Solver&)>& command) {
    const std::unique_ptr<Cluster> cluster = Cluster::join();
    if (cluster && !cluster->isFirstRank()) {
        cluster->serve();
        return success;
    }
    InterruptibleSolver solver(cluster.get());
    const ExitStatus status = command(solver);
    std::fflush(stdout);
    return status;
}

}  // namespace crudeline::cli
