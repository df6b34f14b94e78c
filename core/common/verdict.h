#pragma once

#include <string>
#include <vector>

#include "common/numbers.h"

namespace crudeline {

/// The replay's feasibility tolerance, as a share of a quantity's scale. It covers the solvers' round-off.
inline constexpr double replayTolerance = 1e-6;

struct BrokenRule {
    std::string rule;  ///< A stable short name, such as "tank_level".
    std::string id;    ///< The item that breaks the rule, if there is one.
    std::string message;
    /// When the rule is broken, for charts: in the case's time, or for a field in periods from 0. The range is open if
    /// the violation has no time.
    Range when = {};
    int scenario = 0;
};

/// One line of the objective. Earnings are positive, and costs are negative.
struct MoneyLine {
    std::string key;
    std::string label;
    double amount;
};

/// The outcome of a replay: the plan's money, and the rules that it breaks.
struct Verdict {
    std::vector<MoneyLine> breakdown;
    std::vector<BrokenRule> broken;
    /// The penalty that a solve charges for changes to the issued plan. Nobody pays it, so it is not in the objective.
    double changePenalty = 0;

    bool valid() const { return broken.empty(); }

    /// Returns the amount of the line with this key, or 0 if there is no such line.
    double amount(const std::string& key) const {
        const auto line = std::ranges::find(breakdown, key, &MoneyLine::key);
        return line == breakdown.end() ? 0 : line->amount;
    }

    double objective() const {
        double sum = 0;
        for (const MoneyLine& line : breakdown) sum += line.amount;
        return sum;
    }

    /// The value that a solve maximises: the objective less the penalty for changes.
    double worth() const { return objective() - changePenalty; }
};

/// Whether `value` is over `limit` by more than round-off on a quantity of size `scale`.
inline bool exceeds(double value, double limit, double scale) {
    return !(value <= limit + replayTolerance * scale);
}

}  // namespace crudeline
