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

InputError::InputError(const std::string& file, const Problems& problems)
    : std::runtime_error(listed(file, problems)) {}

}  // namespace crudeline
