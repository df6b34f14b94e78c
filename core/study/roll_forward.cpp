#include "study/roll_forward.h"

#include <fmt/format.h>

namespace crudeline {

Json rolledForward(const Solution& solution, int scenario, double time) {
    auto [next, elapsed, when] = solution.played->startingAt(scenario, time);
    if (const auto calendar = Calendar::of(solution.study->file()))
        next["start_date"] = when = isoText(calendar->dateAt(elapsed));
    next["name"] = fmt::format("{}, from {}", textAt(next, "name"), when);
    return next;
}

}  // namespace crudeline
