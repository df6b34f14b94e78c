#pragma once

#include "refinery/replay/replay.h"

namespace crudeline::refinery {

/// A CDU's feed at any instant of one slice. The feed drifts if a running tank receives crude while it feeds the CDU.
class FeedDrift {
public:
    FeedDrift(const Case& plant, const Replay& replay, const Slice& slice, int cdu);

    int driftingTanks() const { return count(tanks_); }
    /// Returns the rate of each crude once this fraction of the slice has passed.
    Blend at(double share) const;

private:
    struct RunningTank {
        double rate;     ///< The rate to this CDU.
        Blend first;     ///< The tank's composition at the start of the slice, in shares.
        Blend received;  ///< The composition of the inflow, in shares.
        double level;
        double inflow;  ///< The volume received in the whole slice.
        double growth;  ///< The rise of the level in the whole slice.
    };

    Blend steady_;
    std::vector<RunningTank> tanks_;
};

}  // namespace crudeline::refinery
