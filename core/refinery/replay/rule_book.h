#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// A quality or a share is a ratio of two volumes, each with its own round-off.
inline constexpr double ratioTolerance = 10;

struct Breach {
    std::string words;  ///< "5, above the limit of 4".
    double excess;
};

/// What the families of rules share: the movements as played, the tolerances, and the wording of a broken rule.
class RuleBook {
public:
    RuleBook(const Case& checked, Replay& evaluated);

    /// Times closer than this count as the same.
    double instant() const { return replayTolerance * plant.horizon; }
    bool isBefore(double a, double b) const { return a < b - instant(); }
    bool lasts(const Slice& slice) const { return slice.time.width() > instant(); }

    /// The size against which a volume's round-off is measured. A limit that stands for "unlimited" must not widen it.
    double scaleOf(double limit) const { return std::min(limit, allCrude_); }

    /// The transfers on these pipes.
    std::vector<const Transfer*> on(const std::vector<int>& pipes) const;
    const Pipe& pipeOf(int movement) const { return plant.pipes[replay.movements[movement].pipe]; }
    const Transfer& transferOf(int movement) const { return replay.movements[movement].transfer; }
    const Blend& stockBefore(const Slice& slice, int tank) const;
    /// The shares that a tank sends as the slice starts, and as it ends. They differ only while it receives.
    std::array<Blend, 2> sentBy(const Slice& slice, int tank) const;
    /// The slice as a run of its own. Without a feed it has no rates.
    Run feedIn(const Slice& slice, int cdu) const;
    Range theEnd() const { return {plant.horizon, plant.horizon}; }
    /// "at 2.5".
    std::string at(const Slice& slice) const { return "at " + plant.moment(slice.time.low); }

    /// Adds to the line of the objective with this key.
    void book(const std::string& key, double amount);

    /// A rule that stays broken through many slices is reported once, for all of them, with the message of the largest
    /// `excess`. `part` tells apart the limits of one rule, such as those on two properties.
    void reportLasting(const std::string& rule, const std::string& id, Range when, const std::string& message,
                       double excess = 0, int part = 0);
    void report(const std::string& rule, const std::string& id, Range when, const std::string& message);
    /// One that a single transfer breaks.
    void report(const std::string& rule, const Transfer& transfer, const std::string& cause);

    /// Nothing where the value is within the limits.
    static std::optional<Breach> outside(double value, Range limits, double scale, const std::string& unit);
    /// The same for a volume, to the tolerance of the limit's own size.
    std::optional<Breach> volumeOutside(double value, Range limits) const;
    /// The same for a rate that lasts this long, to the tolerance of the volume that could flow in all.
    std::optional<Breach> rateOutside(double rate, Range limits, double duration) const;

    const Case& plant;
    Replay& replay;

private:
    double allCrude_;
    double smallVolume_ = 1;
    std::string rateUnit_;
    std::vector<std::vector<const Transfer*>> byPipe_;
    struct Lasting {
        size_t position = 0;  ///< Among the broken rules.
        double excess = 0;
    };
    std::map<std::tuple<std::string, std::string, int>, Lasting> lastReport_;
};

/// "V1 → ST1 at 2.5".
std::string describe(const Case& plant, const Transfer& transfer);

/// Each family has a file of its name here, and in the solvers' sequence/ and bound/.
void checkPipes(RuleBook& rules);
void checkLines(RuleBook& rules);
void checkVessels(RuleBook& rules);
/// Needs the vessels' stays.
void checkBerths(RuleBook& rules);
void checkTanks(RuleBook& rules);
void checkBlends(RuleBook& rules);
void checkCdus(RuleBook& rules);
void checkRuns(RuleBook& rules);
void checkStocks(RuleBook& rules);
void checkLocks(RuleBook& rules);

/// Null in an outage of the CDU, and outside the horizon.
const FeedLimits* feedLimitsIn(const Case& plant, const Cdu& cdu, Range time);

}  // namespace crudeline::refinery
