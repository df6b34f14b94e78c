#pragma once

#include <functional>

#include "common/stopwatch.h"
#include "run/bound_set.h"
#include "run/messages.h"
#include "study/result.h"
#include "study/settings.h"

namespace crudeline {

struct SolveListener {
    std::function<void(const Result&)> onProgress = [](const Result&) {};
    std::function<void(const std::string&)> onLog = [](const std::string&) {};
};

/// Turns the messages of a search into a result. It trusts no plan that it has not replayed itself.
class ResultBuilder {
public:
    ResultBuilder(const Study& study, SolveListener listener);

    void receive(const Message& message);
    bool searchHasEnded() const { return ended_; }
    const Stopwatch& clock() const { return clock_; }

    /// Closes the result. `interruption` is the reason if the caller stopped the search.
    Result finish(std::optional<StopReason> interruption, const std::string& failure = {});

private:
    void take(const message::Plan& found);
    void take(const message::Rejection& rejection);
    void take(const message::Bound& bound);

    void take(const Findings& findings) { findings_.update(findings); }
    void take(const message::Log& line) const { listener_.onLog(line.text); }
    void take(const message::Refusal& refusal) { result_.refusal = refusal.reason; }
    void take(const message::Done& done);
    /// Heartbeats, answers and crashes are handled by the portfolio, and never get here.
    template <class OfATask>
    static void take(const OfATask& /*message*/) {
        throw std::logic_error("a message of a task reached the result builder");
    }
    void publish();
    /// Adds a point to the history, and a line to the log, if the objective or the bound has moved.
    void recordProgress();

    const Study& study_;
    Settings settings_;
    SolveListener listener_;
    Stopwatch clock_;
    Result result_;
    Findings findings_;  ///< The findings as reported. `result_` has the version for display.
    BoundSet bounds_;
    bool ended_ = false;
    bool reachedLimit_ = false;
    std::string lastFinder_;  ///< The subsolver of the last plan or bound.
};

}  // namespace crudeline
