#include "study/summary.h"

#include <fmt/format.h>

#include "schema/assumed_values.h"

namespace crudeline {
namespace {

std::string describeStop(const Result& result) {
    if (!result.refusal.empty()) return {};
    switch (result.stoppedBy.value_or(StopReason::Gap)) {
        case StopReason::Gap: return {};
        case StopReason::NoProgress: return "The search ended because it had stopped making progress.";
        case StopReason::TimeLimit: return "The search reached its time limit.";
        case StopReason::WorkLimit: return "The search reached its work limit.";
        case StopReason::Cancelled: return "The search was stopped on request.";
        case StopReason::SolverFailure: return "The solver failed: " + result.failure + ".";
    }
    return {};
}

std::string describeEventBound(const Study& study, const Result& result) {
    if (!result.findings.eventBound || result.status == Status::Optimal) return {};
    const auto [events, bound] = *result.findings.eventBound;
    const std::string scope = fmt::format("with up to {} transfer events", events);
    if (relativeGap(result.objective(), bound) <= 1e-4) return fmt::format("Best possible {}.", scope);
    if (bound >= result.bound) return {};
    return fmt::format("No schedule {} can beat {}.", scope, shownValue(study, bound));
}

std::string describeBound(const Study& study, const Result& result) {
    if (!std::isfinite(result.bound)) return {};
    const std::string bound = " · none can beat " + shownValue(study, result.bound);
    const double gap = relativeGap(result.objective(), result.bound);
    return gap < 10 ? fmt::format("{} · gap {:.2f}%", bound, 100 * gap) : bound;
}

std::string describeAssumed(const Study& study) {
    constexpr size_t mostNames = 8;
    std::vector<std::string> names;
    for (const CaseValue& value : assumedValues(study.file(), study.schema()))
        names.push_back(fmt::format("{}{} {}", value.item.empty() ? "" : value.item + ": ", value.label,
                                    readable(study.file().at(value.place).get<double>())));
    if (names.empty()) return {};
    const size_t rest = names.size() - std::min(names.size(), mostNames);
    names.resize(names.size() - rest);
    return fmt::format("These starting values are assumed, and are not your data: {}{}.", fmt::join(names, "; "),
                       rest > 0 ? fmt::format("; and {} more", rest) : "");
}

}  // namespace

std::string shownValue(const Study& study, double objective) {
    const double value = study.checked().showsCost() ? 0 - objective : objective;
    const std::string digits =
        std::abs(value) >= 1 ? fmt::format("{:.2f}", value) : readable(std::abs(value) < 1e-7 ? 0 : value, 4);
    return study.units().money.empty() ? digits : digits + " " + study.units().money;
}

std::string headline(const Study& study, const Result& result) {
    const std::string seconds = fmt::format("{:.1f} s", result.seconds);
    if (!result.refusal.empty()) return "Not solved: " + result.refusal;
    if (result.status == Status::Infeasible)
        return fmt::format("Proven impossible: no {} meets every rule · {}", study.planNoun(), seconds);
    if (!result.plan && !result.stoppedBy) return fmt::format("Looking for a first {} · {}", study.planNoun(), seconds);
    if (!result.plan) return fmt::format("No {} was found yet, though one may exist · {}", study.planNoun(), seconds);

    const char* standing = result.stoppedBy ? "Best found" : "Best so far";
    if (result.status == Status::Optimal) standing = "Optimal";
    if (result.wasEdited) standing = "Edited by hand";
    if (result.isOutOfDate) standing = "Out of date, replayed";
    if (!result.fitsCase)
        return fmt::format("From an earlier state of the case: {} {} · not checked against the case as it is now",
                           study.checked().measure(), shownValue(study, result.objective()));
    std::string text =
        fmt::format("{}: {} {}", standing, study.checked().measure(), shownValue(study, result.objective()));
    if (const size_t broken = result.verdict.broken.size(); broken > 0)
        return fmt::format("{} · not valid: {} broken rule{}", text, broken, broken > 1 ? "s" : "");
    text += describeBound(study, result);
    if (!result.wasEdited && !result.isOutOfDate) text += " · " + seconds;
    text += " · all rules checked";
    const size_t assumed = assumedValues(study.file(), study.schema()).size();
    return assumed == 0 ? text : fmt::format("{} · {} value{} assumed", text, assumed, assumed > 1 ? "s" : "");
}

std::string progressLine(const Study& study, const Result& result) {
    const std::string best = result.plan ? fmt::format("Best so far: {} {}", study.checked().measure(),
                                                       shownValue(study, result.objective()))
                                         : fmt::format("No {} yet", study.planNoun());
    return fmt::format("{}{} · {:.2f} s", best, describeBound(study, result), result.seconds);
}

std::string describeSuperseded(const Study& study, const Result& result) {
    const std::optional<double> objective =
        result.superseded ? numberAt(*result.superseded, "objective") : std::nullopt;
    if (!objective) return {};
    const std::optional<double> bound = numberAt(*result.superseded, "bound");
    return fmt::format(
        "This {} was solved under a rule that has since been corrected, and is replayed under the right one. Its "
        "earlier {} of {}{} out of date. Solve again.",
        study.planNoun(), study.checked().measure(), shownValue(study, *objective),
        bound ? " and its bound of " + shownValue(study, *bound) + " are" : " is");
}

std::vector<std::string> remarks(const Study& study, const Result& result) {
    std::vector<std::string> lines{describeSuperseded(study, result), describeAssumed(study)};
    std::erase(lines, "");
    if (result.plan && (result.wasEdited || result.isOutOfDate)) return lines;
    lines.insert(lines.begin(), {describeStop(result), describeEventBound(study, result)});
    const bool reachedLimit = result.stoppedBy == StopReason::TimeLimit || result.stoppedBy == StopReason::WorkLimit;
    if (result.plan && reachedLimit && !std::isfinite(result.bound))
        lines.emplace_back("No bound was proven in that time, so the gap is unknown.");
    if (const auto average = result.plan ? numberAt(*result.plan, "model_objective") : std::nullopt)
        lines.push_back(fmt::format("With inventory priced by the mean over events: {}.", shownValue(study, *average)));
    if (!result.plan) std::ranges::move(study.checked().remarksWithoutPlan(), std::back_inserter(lines));
    if (maySearchOn(result))
        lines.push_back(fmt::format(
            "Nothing has proven that there is no {}. To search on, solve again with a higher limit or another seed.",
            study.planNoun()));
    for (const Conflict& conflict : result.findings.conflicts) lines.push_back(conflict.message);
    for (std::string& line : study.checked().explain(result.findings)) lines.push_back(std::move(line));
    if (result.plan && result.stoppedBy)
        for (std::string& line : study.checked().remarksOn(*result.plan)) lines.push_back(std::move(line));
    std::erase(lines, "");
    return lines;
}

std::vector<std::string> changeLines(const Study& study, const EvaluatedPlan& evaluated) {
    constexpr size_t mostLines = 12;
    if (member(study.file(), issuedKey).empty()) return {};
    const std::vector<ChangeInWords> changes = evaluated.changes();
    if (changes.empty()) return {fmt::format("No change to the issued {}.", study.planNoun())};
    std::vector<std::string> lines{
        fmt::format("{} change{} to the issued {}:", changes.size(), changes.size() > 1 ? "s" : "", study.planNoun())};
    for (const ChangeInWords& change : changes)
        if (!change.isSlight && lines.size() <= mostLines)
            lines.push_back("  " + change.sentence + (change.reason.empty() ? "" : ". " + change.reason));
    if (const size_t rest = changes.size() + 1 - lines.size(); rest > 0)
        lines.push_back(fmt::format("  The table of changes has {} later or slight one{}.", rest, rest > 1 ? "s" : ""));
    return lines;
}

}  // namespace crudeline
