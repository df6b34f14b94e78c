#include "study/common_horizon.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/time_words.h"
#include "study/roll_forward.h"

namespace crudeline {
namespace {

double lengthOf(const Study& study) {
    return study.file()[study.kind().planFormat().horizonKey];
}

/// Rolls the earlier solution forward to `time`, in the scenario whose outcomes the later case has fixed.
Solution startingWith(const Solution& earlier, double time, const Study& later) {
    const Study& study = *earlier.study;
    RollOptions roll{study.kind().planFormat().firstInstant +
                     time / numberAt(study.file(), "period_length").value_or(1)};
    if (study.kind().planFormat().firstInstant > 0 && std::abs(roll.at - std::round(roll.at)) < 1e-6)
        roll.at = std::round(roll.at);
    for (const int s : upTo(study.checked().scenarioCount()))
        if (study.checked().describeScenario(s) == later.checked().describeScenario(0)) roll.scenario = s;
    return savedPlanOf(rolledForward(earlier, roll));
}

std::string timeShared(const Study& study) {
    const std::optional<Calendar> calendar = Calendar::of(study.file());
    if (study.kind().planFormat().firstInstant > 0)
        return "from " + textAt(study.file(), "start_date").substr(0, 10) + " on";
    if (!calendar) return "up to " + timeInWords(lengthOf(study), study.units().time);
    return fmt::format("from {} to {}", dateInWords(calendar->dateAt(0)),
                       dateInWords(calendar->dateAt(lengthOf(study))));
}

}  // namespace

CommonHorizon overCommonHorizon(const Solution& first, const Solution& second) {
    const CommonHorizon whole{{first, second}, {first.study, second.study}};
    CommonHorizon shared = whole;
    auto& [one, other] = shared.solutions;
    const std::array calendars{Calendar::of(first.study->file()), Calendar::of(second.study->file())};
    try {
        for (const int side : upTo(calendars[0] && calendars[1] ? 2 : 0))
            if (const double later = calendars.at(side)->timeAt(calendars.at(1 - side)->dateAt(0)); later > 1e-9)
                shared.solutions.at(side) = startingWith(whole.solutions.at(side), later, *whole.cases.at(1 - side));
        shared.cases = {one.study, other.study};
        const double length = std::min(lengthOf(*one.study), lengthOf(*other.study));
        for (Solution& solution : shared.solutions) {
            if (!exceeds(lengthOf(*solution.study), length, length)) continue;
            const Json cut = solution.study->kind().truncatedAt(
                withMember(solution.study->file(), "result", *solution.result.plan), length);
            if (cut.is_null())
                shared.note = "The two end at different times.";
            else
                solution = savedPlanOf(cut);
        }
    } catch (const InputError&) {
        return {whole.solutions, whole.cases, "The two cannot be brought to the same days, so each is taken whole."};
    }
    for (const int side : {0, 1})
        shared.solutions.at(side).result.verdict.broken = whole.solutions.at(side).result.verdict.broken;
    if (shared.note.empty() && (one.evaluated != first.evaluated || other.evaluated != second.evaluated))
        shared.note = fmt::format("Compared over the time that both have: {}.", timeShared(*one.study));
    return shared;
}

}  // namespace crudeline
