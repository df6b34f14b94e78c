#pragma once

#include <algorithm>

/// The penalty for changing an issued plan, as a share of the value of an average transfer or investment.
namespace crudeline {

/// Returns the weight of a change in the far future. `stayClose` is 0 for "earn most", 0.5 by default, and 1 for
/// "change least".
inline double changePenaltyWeight(double stayClose) {
    constexpr double byDefault = 0.02;
    const double odds = stayClose / std::max(1e-9, 1 - stayClose);
    return byDefault * std::min(odds * odds, 100.0);
}

/// Returns the factor on that weight: 5 for a change at the start, 2 after a tenth of the horizon, and near 1 at the
/// end.
inline double urgencyAt(double shareOfHorizon) {
    const double distance = 1 + 10 * std::max(0.0, shareOfHorizon);
    return 1 + 4 / (distance * distance);
}

}  // namespace crudeline
