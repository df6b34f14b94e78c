#include "common/problems.h"

#include <fmt/format.h>

#include "common/indices.h"

namespace crudeline {
namespace {

std::string listed(const std::string& file, const Problems& problems) {
    constexpr int mostLines = 20;
    std::string text;
    for (const int i : upTo(std::min(count(problems), mostLines)))
        text += fmt::format("{}{}: {}", i > 0 ? "\n" : "", file, problems[i].message);
    if (count(problems) > mostLines) text += fmt::format("\n{}: and {} more", file, count(problems) - mostLines);
    return text;
}

}  // namespace

Problems malformedIn(Problems problems) {
    std::erase_if(problems, [](const Problem& problem) { return !problem.malformed; });
    return problems;
}

InputError::InputError(const std::string& cause, Readings readings)
    : std::runtime_error(cause), details_(std::make_shared<const Details>(Details{cause, std::move(readings)})) {}

InputError::InputError(const std::string& file, const Problems& problems) : InputError(listed(file, problems)) {}

InputError InputError::at(const std::string& place, const Readings& further) const {
    Details details = *details_;
    details.readings.insert(details.readings.end(), further.begin(), further.end());
    InputError placed(place + ": " + what());
    placed.details_ = std::make_shared<const Details>(std::move(details));
    return placed;
}

}  // namespace crudeline
