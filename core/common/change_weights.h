#pragma once

#include <algorithm>

/// How dearly a change to an issued plan counts, as a share of what a mean transfer or investment is worth.
namespace crudeline {

/// For a change that lies far ahead. `stayClose` is 0 for "earn most", 0.5 by default, and 1 for "change least".
inline double weightOfChanges(double stayClose) {
    constexpr double byDefault = 0.02;
    const double odds = stayClose / std::max(1e-9, 1 - stayClose);
    return byDefault * std::min(odds * odds, 100.0);
}

/// A change at the start counts five times as much, and one after a tenth of the horizon twice.
inline double urgencyAt(double shareOfHorizon) {
    const double distance = 1 + 10 * std::max(0.0, shareOfHorizon);
    return 1 + 4 / (distance * distance);
}

}  // namespace crudeline
