#pragma once

#include "field/plan.h"

/// When a plan's wells are drilled and open, and so when it learns what they reveal. Times are in periods.
namespace crudeline::field {

struct WellTimes {
    double starts = infinity;   ///< Its drilling.
    double drilled = infinity;  ///< The end of that; with timing at the periods' starts, the start of its period.
    double opens = infinity;    ///< From then, once every platform on its way is usable.
};

/// By well.
std::vector<WellTimes> wellTimes(const Case& field, const Plan& plan);

/// A time that round-off has left just before a period's start is in that period. `unlimited` for never.
int periodAt(double time);

/// The share of a period that lies after a time.
inline double shareAfter(double time, int period) {
    const double share = std::min(1.0, period + 1 - time);
    return share > timeTolerance ? share : 0;
}

/// Whether the rig's contract lets it take on work in this period that ends at this time.
inline bool isInContract(const Rig& rig, int period, double end) {
    return rig.window.holds(period) && end <= rig.window.last + 1 + timeTolerance;
}

/// Whether the rig can start the well in this period and finish it within its contract, if it has no other work.
bool canDrillAlone(const Case& field, const Rig& rig, const Well& well, int period);

/// The first period that its window, the freeze and the budget allow, whatever its lock; or `unlimited`.
int firstPeriodFor(const Case& field, const Appraisal& appraisal);

/// By uncertainty: the period of the first well or appraisal that reveals it, or `unlimited`.
std::vector<int> learntIn(const Case& field, const Plan& plan);
/// Likewise, the period from which the rates may depend on it.
std::vector<int> revealedIn(const Case& field, const Plan& plan);
/// The same for the investments, which follow a well by one period.
std::vector<int> actionableIn(const Case& field, const Plan& plan);

/// By uncertainty: the scenario's outcome where its investments of a period may depend on it, and else -1.
std::vector<int> outcomesKnownIn(const Case& field, const Policy& policy, int scenario, int period);

}  // namespace crudeline::field
