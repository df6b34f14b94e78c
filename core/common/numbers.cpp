#include "common/numbers.h"

#include <fmt/format.h>

#include <algorithm>

namespace crudeline {

std::string readable(double value, int digits) {
    const double size = std::abs(value);
    if (size == 0) return "0";
    if (size >= std::pow(10.0, digits - 1) && size < 1e15) return fmt::format("{:.0f}", value);
    return fmt::format("{:.{}g}", value, digits);
}

std::string readable(double value, const std::string& unit, int digits) {
    return unit.empty() ? readable(value, digits) : readable(value, digits) + " " + unit;
}

double relativeGap(double objective, double bound) {
    if (!std::isfinite(objective) || !std::isfinite(bound)) return infinity;
    constexpr double roundOff = 1e-7;
    if (bound - objective <= roundOff) return 0;
    return (bound - objective) / std::max(std::abs(objective), roundOff);
}

}  // namespace crudeline
