#include "study/roll_forward.h"

#include <fmt/format.h>

#include "field/planning/roll_forward.h"
#include "refinery/planning/roll_forward.h"

namespace crudeline {

Json rolledForward(const Solution& solution, int scenario, double time) {
    const Study& study = *solution.study;
    Json next;
    double elapsed = time;
    std::string when;
    if (const auto* plant = study.refinery()) {
        if (!(time > 0 && time < plant->horizon))
            throw InputError(
                fmt::format("The new start must lie between 0 and {}.", readable(plant->horizon, plant->units.time)));
        next = refinery::startingAt(study.file(), *plant, solution.played->schedule, time);
        when = (plant->units.time.empty() ? "time" : plant->units.time) + " " + readable(time);
    } else {
        const field::Case& oilField = *study.field();
        if (!(time >= 2 && time <= oilField.periods) || time != std::trunc(time))
            throw InputError(fmt::format("The new start must be a period from 2 to {}.", oilField.periods));
        next = field::startingIn(study.file(), oilField, solution.played->policy, scenario, static_cast<int>(time) - 1);
        elapsed = (time - 1) * oilField.periodLength;
        when = "period " + readable(time);
    }
    if (const auto calendar = Calendar::of(study.file()))
        next["start_date"] = when = isoText(calendar->dateAt(elapsed));
    next["name"] = fmt::format("{}, from {}", textAt(next, "name"), when);
    return next;
}

}  // namespace crudeline
