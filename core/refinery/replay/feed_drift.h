#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// A CDU's feed at any instant of one slice. It drifts where a tank with a running gauge receives while it feeds.
class FeedDrift {
public:
    FeedDrift(const Case& plant, const Replay& replay, const Slice& slice, int cdu);

    int driftingTanks() const { return count(tanks_); }
    /// The rate of each crude, once this share of the slice has passed.
    Blend at(double share) const;

private:
    struct RunningTank {
        double rate;     ///< To this CDU.
        Blend first;     ///< The shares of what it holds as the slice starts.
        Blend received;  ///< Shares.
        double level;
        double inflow;  ///< In the whole slice.
        double growth;  ///< Of its level, likewise.
    };

    Blend steady_;
    std::vector<RunningTank> tanks_;
};

}  // namespace crudeline::refinery
