#pragma once

#include <vector>

#include "common/numbers.h"

namespace crudeline {

/// Two values of the objective this close are the same to the solvers.
inline double roundOff(double objective) {
    return 1e-5 * std::abs(objective) + 1e-7;
}

/// The bounds that solvers have claimed. One that a replayed plan beats is a solver's mistake: it is withdrawn, not
/// trimmed to fit, so it can never close a gap.
class BoundSet {
public:
    /// Minus infinity claims that there is no plan.
    void add(double bound) { claims_.push_back(bound); }

    /// Returns whether it withdrew any.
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
