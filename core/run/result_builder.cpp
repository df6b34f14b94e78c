#include "run/result_builder.h"

namespace crudeline {

ResultBuilder::ResultBuilder(const Study& study, SolveListener listener)
    : study_(study), settings_(Settings::of(study.file())), listener_(std::move(listener)) {}

void ResultBuilder::receive(const Message& message) {
    std::visit([this](const auto& held) { this->take(held); }, message);
    if (!std::holds_alternative<message::Log>(message)) publish();
}

void ResultBuilder::take(const message::Rejection& rejection) {
    constexpr int mostLines = 5;
    if (++result_.rejectedPlans <= mostLines)
        listener_.onLog("The replay rejected a solver's plan: " + rejection.cause);
}

void ResultBuilder::take(const message::Bound& bound) {
    if (bound.parts != 1) throw std::logic_error("the bound of a part reached the scoreboard");
    bounds_.add(bound.value);
}

void ResultBuilder::take(const message::Done& done) {
    ended_ = true;
    ranOutOfTime_ = done.ranOutOfTime;
    result_.failure = done.failure;
}

void ResultBuilder::take(const message::Answer& /*answer*/) {
    throw std::logic_error("the answer of a sub-problem reached the scoreboard");
}

void ResultBuilder::take(const message::Crash& crash) {
    throw std::logic_error("a sub-problem " + crash.cause);
}

void ResultBuilder::take(const message::Plan& found) {
    const Json& plan = found.plan;
    Verdict verdict = study_.judge(plan);
    if (!verdict.valid()) return take(message::Rejection{verdict.broken.front().message});
    // A tidier plan of the same value replaces the last one, and so does any that is ranked by the event average.
    const bool asGood = !result_.plan || verdict.worth() >= result_.verdict.worth() - roundOff(verdict.objective());
    if (!asGood && !plan.contains("model_objective")) return;
    result_.plan = std::make_shared<const Json>(plan);
    result_.verdict = std::move(verdict);
}

void ResultBuilder::publish() {
    const double objective = result_.objective();
    if (bounds_.withdrawBeatenBy(objective)) {
        ++result_.withdrawnBounds;
        listener_.onLog("A bound was withdrawn, because a checked plan beats it.");
    }
    result_.bound = bounds_.provesImpossible() ? infinity : std::max(objective, bounds_.best());
    result_.seconds = clock_.elapsed();
    if (result_.plan) {
        result_.status = relativeGap(objective, result_.bound) <= settings_.gap ? Status::Optimal : Status::Feasible;
        result_.findings.conflicts.clear();
        if (auto& ofEvents = result_.findings.eventBound) ofEvents->bound = std::min(ofEvents->bound, result_.bound);
    } else {
        result_.status = bounds_.provesImpossible() ? Status::Infeasible : Status::NoSolution;
    }
    const ProgressPoint last = result_.history.empty() ? ProgressPoint{0, -infinity, infinity} : result_.history.back();
    const bool moved = result_.plan && std::abs(objective - last.objective) > roundOff(objective) / 100;
    if (moved || result_.bound != last.bound) result_.history.push_back({result_.seconds, objective, result_.bound});
    listener_.onProgress(result_);
}

Result ResultBuilder::finish(std::optional<StopReason> interruption, const std::string& failure) {
    if (!failure.empty()) result_.failure = failure;
    result_.seconds = clock_.elapsed();
    result_.stoppedBy = ranOutOfTime_ ? StopReason::TimeLimit : StopReason::NoProgress;
    if (!result_.failure.empty() || !result_.refusal.empty()) result_.stoppedBy = StopReason::SolverFailure;
    if (interruption) result_.stoppedBy = interruption;
    if (result_.status == Status::Optimal || result_.status == Status::Infeasible) result_.stoppedBy = StopReason::Gap;
    return result_;
}

}  // namespace crudeline
