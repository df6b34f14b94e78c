#pragma once

#include <vector>

#include "common/numbers.h"

namespace crudeline {

/// The solvers treat two objective values as equal if they differ by less than this.
inline double roundOff(double objective) {
    return 1e-5 * std::abs(objective) + 1e-7;
}

/// The bounds that solvers have claimed. A bound that a replayed plan beats is a solver's mistake. It is withdrawn
/// rather than raised to the plan's value, so it can never close a gap.
class BoundSet {
public:
    /// Minus infinity claims that there is no plan.
    void add(double bound) { claims_.push_back(bound); }

    /// Returns whether any bound was withdrawn.
    bool withdrawBeatenBy(double objective) {
        return std::isfinite(objective) &&
               std::erase_if(claims_, [&](double bound) { return bound < objective - roundOff(objective); }) > 0;
    }

    double best() const {
        double lowest = infinity;
        for (const double bound : claims_)
            if (std::isfinite(bound)) lowest = std::min(lowest, bound);
        return lowest;
    }

    bool provesImpossible() const { return std::ranges::count(claims_, -infinity) > 0; }

private:
    std::vector<double> claims_;
};

}  // namespace crudeline
