#include "run/scoreboard.h"

namespace crudeline {
namespace {

/// Two values of the objective this close are the same to the solvers.
double roundOff(double objective) {
    return 1e-5 * std::abs(objective) + 1e-7;
}

}  // namespace

Scoreboard::Scoreboard(const Study& study, SolveListener listener)
    : study_(study), settings_(Settings::of(study.file())), listener_(std::move(listener)) {}

void Scoreboard::receive(const Json& message) {
    if (message.contains("log")) return listener_.onLog(textAt(message, "log"));
    if (message.contains("plan")) receivePlan(message["plan"]);
    if (const auto bound = numberAt(message, "bound")) bounds_.push_back(*bound);
    if (message.contains("impossible")) impossible_ = true;
    if (message.contains("finding")) result_.findings[textAt(message, "finding")] = message["value"];
    if (message.contains("failure")) result_.failure = textAt(message, "failure");
    if (message.contains("done")) {
        ended_ = true;
        ranOutOfTime_ = textAt(message, "done") == nameOf(StopReason::TimeLimit);
    }
    publish();
}

void Scoreboard::receivePlan(const Json& plan) {
    Verdict verdict = study_.judge(plan);
    if (!verdict.valid()) return listener_.onLog("The replay refused a candidate: " + verdict.broken.front().message);
    // A tidier plan of the same value replaces the last one, and so does any that is ranked by the event average.
    const bool asGood = verdict.objective() >= result_.objective() - roundOff(verdict.objective());
    if (!asGood && !plan.contains("model_objective")) return;
    result_.plan = std::make_shared<const Json>(plan);
    result_.verdict = std::move(verdict);
}

void Scoreboard::publish() {
    const double objective = result_.objective();
    // A bound that a replayed plan beats is a solver's mistake. It is withdrawn, not trimmed to fit.
    if (result_.plan &&
        std::erase_if(bounds_, [&](double bound) { return bound < objective - roundOff(objective); }) > 0)
        listener_.onLog("A bound was withdrawn, because a checked plan beats it.");
    result_.bound = bounds_.empty() ? infinity : std::max(objective, std::ranges::min(bounds_));
    result_.seconds = clock_.elapsed();
    if (result_.plan) {
        result_.status = relativeGap(objective, result_.bound) <= settings_.gap ? Status::Optimal : Status::Feasible;
        result_.findings.erase("conflicts");
        if (const auto eventBound = numberAt(member(result_.findings, "event_bound"), "bound"))
            result_.findings["event_bound"]["bound"] = std::min(*eventBound, result_.bound);
    } else {
        result_.status = impossible_ ? Status::Infeasible : Status::NoSolution;
    }
    const Milestone last = result_.history.empty() ? Milestone{0, -infinity, infinity} : result_.history.back();
    const bool moved = result_.plan && std::abs(objective - last.objective) > roundOff(objective) / 100;
    if (moved || result_.bound != last.bound) result_.history.push_back({result_.seconds, objective, result_.bound});
    listener_.onProgress(result_);
}

Result Scoreboard::finish(std::optional<StopReason> interruption, const std::string& failure) {
    if (!failure.empty()) result_.failure = failure;
    result_.seconds = clock_.elapsed();
    result_.stoppedBy = ranOutOfTime_ ? StopReason::TimeLimit : StopReason::NoProgress;
    if (!result_.failure.empty()) result_.stoppedBy = StopReason::SolverFailure;
    if (interruption) result_.stoppedBy = interruption;
    if (result_.status == Status::Optimal || result_.status == Status::Infeasible) result_.stoppedBy = StopReason::Gap;
    return result_;
}

}  // namespace crudeline
