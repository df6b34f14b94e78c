#include "sheets/gauge_reports.h"

#include <fmt/format.h>

namespace crudeline {

bool keepsItsBlend(const GaugedTank& tank, const Answers& answers, const std::string& subject) {
    std::vector<std::string> held;
    for (const auto& part : tank.contents.items())
        if (part.value() > 0) held.push_back(part.key());
    if (held.empty() || tank.listsBlends || (tank.listsContents && held.size() == 1)) return false;
    const bool holdsIt = std::ranges::count(held, tank.grade) > 0;
    if (!tank.listsContents && (holdsIt || !tank.isCrude)) return true;
    return answers.choose(subject,
                          fmt::format("the case has {} in \"{}\", and this row names {}{}", fmt::join(held, " and "),
                                      tank.id, holdsIt ? "only " : "", tank.grade),
                          {{"label", "It is the tank's label: each tank keeps its blend"},
                           {"contents", "It is all that the tank holds"}}) == "label";
}

}  // namespace crudeline
