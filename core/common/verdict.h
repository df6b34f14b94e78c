#pragma once

#include <string>
#include <vector>

#include "common/numbers.h"

namespace crudeline {

/// A replay forgives this share of a quantity's scale, which is the round-off of the solvers.
inline constexpr double replayTolerance = 1e-6;

struct BrokenRule {
    std::string rule;  ///< A stable short name, such as "tank_level".
    std::string id;    ///< The item that breaks it, where there is one.
    std::string message;
    /// Where a chart marks it: in the case's time, or for a field in periods from 0. Open where it has no time.
    Range when = {};
    int scenario = 0;
};

/// One line of the objective, signed as it counts there.
struct MoneyLine {
    std::string key;
    std::string label;
    double amount;
};

/// What a replay says of a plan.
struct Verdict {
    std::vector<MoneyLine> breakdown;
    std::vector<BrokenRule> broken;
    /// What its changes to the issued plan count against it in a solve. Nobody pays it, so it is not in the objective.
    double changePrice = 0;

    bool valid() const { return broken.empty(); }

    /// 0 where the breakdown has no such line.
    double amount(const std::string& key) const {
        const auto line = std::ranges::find(breakdown, key, &MoneyLine::key);
        return line == breakdown.end() ? 0 : line->amount;
    }

    double objective() const {
        double sum = 0;
        for (const MoneyLine& line : breakdown) sum += line.amount;
        return sum;
    }

    /// What a solve makes as high as it can.
    double worth() const { return objective() - changePrice; }
};

/// Whether `value` is over `limit` by more than round-off on a quantity of size `scale`.
inline bool exceeds(double value, double limit, double scale) {
    return !(value <= limit + replayTolerance * scale);
}

}  // namespace crudeline
