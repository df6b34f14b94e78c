#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

namespace crudeline {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

/// A pair of limits. An open side is infinite.
struct Range {
    double low = -infinity;
    double high = infinity;

    bool hasLow() const { return std::isfinite(low); }
    bool hasHigh() const { return std::isfinite(high); }
    bool limits() const { return hasLow() || hasHigh(); }
    double width() const { return high - low; }
    Range times(double factor) const { return {low * factor, high * factor}; }
    bool operator==(const Range&) const = default;
};

/// The length of the intersection of two ranges.
inline double overlap(Range a, Range b) {
    return std::max(0.0, std::min(a.high, b.high) - std::max(a.low, b.low));
}

/// Never returns a negative zero.
inline double roundedTo(int decimals, double number) {
    const double scale = std::pow(10.0, decimals);
    return std::round(number * scale) / scale + 0.0;
}

/// Returns the number of decimals that show a number of this size to `digits` significant digits.
int decimalsFor(double size, int digits);

/// A number for a sentence: about six significant digits, and no exponent at everyday sizes.
std::string readable(double value, int digits = 6);

/// Formats a number likewise, and appends the unit if there is one.
std::string readable(double value, const std::string& unit, int digits = 6);

/// The share of `objective` by which `bound` exceeds it.
double relativeGap(double objective, double bound);

}  // namespace crudeline
