#pragma once

#include <set>

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// What the parts of the replay share: the tolerances, and the wording of a broken rule.
class RuleBook {
public:
    RuleBook(const Case& plant, Verdict& verdict);

    /// Times closer than this count as the same.
    double instant() const { return replayTolerance * horizon_; }
    bool isBefore(double a, double b) const { return a < b - instant(); }

    /// The size against which a volume's round-off is measured. A limit that stands for "unlimited" must not widen it.
    double scaleOf(double limit) const { return std::min(limit, allCrude_); }

    /// A rule that stays broken through many slices is reported once, for all of them.
    void reportLasting(const std::string& rule, const std::string& id, Range when, const std::string& message);
    void report(const std::string& rule, const std::string& id, Range when, const std::string& message);

    /// "5, above the limit of 4" where the value is outside the limits.
    static std::optional<std::string> outside(double value, Range limits, double scale, const std::string& unit);

    /// The same for a volume, to the tolerance of the limit's own size.
    std::optional<std::string> volumeOutside(double value, Range limits) const;

private:
    const Case& plant_;
    Verdict& verdict_;
    double horizon_;
    double allCrude_;
    double smallVolume_ = 1;
    std::map<std::pair<std::string, std::string>, size_t> lastReport_;
};

/// "V1 → ST1 at 2.5".
std::string describe(const Case& plant, const Transfer& transfer);

/// Rules 1 and 2, the settling of rule 3 and the demands of rule 6: all that needs no tank contents.
void checkTransfers(const Case& plant, const Schedule& schedule, Replay& replay, RuleBook& rules);

/// The kept transfers, and the time that is frozen.
void checkLocks(const Case& plant, const Replay& replay, RuleBook& rules);

/// What would be wrong with this transfer on this pipe in any schedule.
std::vector<std::string> faultsOfKept(const Case& plant, const Transfer& transfer, int pipe);

}  // namespace crudeline::refinery
