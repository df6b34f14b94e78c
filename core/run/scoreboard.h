#pragma once

#include <functional>

#include "common/stopwatch.h"
#include "study/result.h"
#include "study/settings.h"

namespace crudeline {

struct SolveListener {
    std::function<void(const Result&)> onProgress = [](const Result&) {};
    std::function<void(const std::string&)> onLog = [](const std::string&) {};
};

/// Turns the messages of a search into a result. It trusts no plan that it has not replayed itself.
///
/// A message has one of the keys `plan`, `bound`, `impossible`, `finding` (with `value`), `log`, `failure` or `done`.
class Scoreboard {
public:
    Scoreboard(const Study& study, SolveListener listener);

    void receive(const Json& message);
    bool searchHasEnded() const { return ended_; }
    const Stopwatch& clock() const { return clock_; }

    /// Closes the result. `interruption` is why the caller gave up on the search, where it did.
    Result finish(std::optional<StopReason> interruption, const std::string& failure = {});

private:
    void receivePlan(const Json& plan);
    void publish();

    const Study& study_;
    Settings settings_;
    SolveListener listener_;
    Stopwatch clock_;
    Result result_;
    std::vector<double> bounds_;
    bool impossible_ = false;
    bool ended_ = false;
    bool ranOutOfTime_ = false;
};

}  // namespace crudeline
