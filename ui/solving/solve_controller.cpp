#include "solving/solve_controller.h"

#include "run/supervisor.h"
#include "style/text.h"

namespace crudeline::ui {

SolveController::SolveController(Document& document) : document_(document) {
    timer_.setInterval(200);
    connect(&timer_, &QTimer::timeout, this, &SolveController::collect);
}

void SolveController::start() {
    if (isRunning()) return;
    study_ = std::make_shared<const Study>(document_.json(), "the case");
    clock_ = Stopwatch();
    const auto starting = std::make_shared<const Study>(document_.withPresentPlan(), "the case");
    document_.showProgress({study_, {}, {}});
    thread_ = std::jthread([this, study = starting](const std::stop_token& stop) {
        const SolveListener listener{.onProgress =
                                         [this](const Result& result) {
                                             const std::lock_guard lock(mutex_);
                                             mailbox_.result = result;
                                         },
                                     .onLog =
                                         [this](const std::string& line) {
                                             const std::lock_guard lock(mutex_);
                                             mailbox_.log.push_back(line);
                                         }};
        listener.onProgress(supervise(*study, listener, stop));
    });
    timer_.start();
    emit runningChanged();
}

void SolveController::stopAndWait() {
    for (stop(); isRunning(); collect()) std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

void SolveController::collect() {
    Mailbox mail;
    {
        const std::lock_guard lock(mutex_);
        std::swap(mail, mailbox_);
    }
    for (const std::string& line : mail.log) emit logged(qs(line));
    Solution solution = document_.solution();
    if (mail.result) {
        if (mail.result->plan != solution.result.plan) solution.evaluated = study_->evaluate(*mail.result->plan);
        solution.result = std::move(*mail.result);
    }
    const bool ended = solution.result.stoppedBy.has_value();
    if (ended) {
        timer_.stop();
        thread_.join();
    } else {
        solution.result.seconds = clock_.elapsed();
    }
    document_.showProgress(std::move(solution));
    if (ended) emit runningChanged();
}

}  // namespace crudeline::ui
