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

    /// Closes the result. `interruption` is why the caller gave up on the search, where it did.
    Result finish(std::optional<StopReason> interruption, const std::string& failure = {});

private:
    void take(const message::Plan& found);
    void take(const message::Rejection& rejection);
    void take(const message::Bound& bound);
    void take(const message::Impossible& /*proof*/) { bounds_.add(-infinity); }
    void take(const Findings& findings) { result_.findings.update(findings); }
    void take(const message::Log& line) const { listener_.onLog(line.text); }
    void take(const message::Refusal& refusal) { result_.refusal = refusal.reason; }
    void take(const message::Done& done);
    /// These two end at the search.
    static void take(const message::Answer& answer);
    static void take(const message::Crash& crash);
    void publish();

    const Study& study_;
    Settings settings_;
    SolveListener listener_;
    Stopwatch clock_;
    Result result_;
    BoundSet bounds_;
    bool ended_ = false;
    bool ranOutOfTime_ = false;
};

}  // namespace crudeline
