#pragma once

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

/// A volume of one tank's blend.
struct Portion {
    DualNumber volume;
    const TankState* tank;
};

/// What a run's tanks send.
using Feed = std::vector<Portion>;

/// With the mean blend of each running tank.
Feed meanFeedOf(const SequenceModel& x, int run);

/// As it starts, and at the end of each stretch in which a running tank has made it drift.
std::vector<Feed> feedsOf(const SequenceModel& x, int run);

/// A run's feed through one stretch: from one moment of the running tanks to the next, which is `end`.
struct Stretch {
    const SequenceModel& x;
    int run;
    int end;

    int driftingTanks() const;
    /// Once this share of the stretch has passed. The volumes are those of the whole run.
    Feed feedAt(double share) const;
    /// The mean over a part of the stretch, likewise.
    Feed meanFeedIn(Range shares) const;
    DualNumber shareOfRun() const;
};

/// Empty for a run that draws on no running tank.
std::vector<Stretch> stretchesOf(const SequenceModel& x, int run);

/// The volumes times one blending index.
DualNumber amountOf(const SequenceModel& x, const Feed& feed, int index);

/// In the unit of the property's quality index.
DualNumber qualityOf(const SequenceModel& x, const Feed& feed, int property);
/// The same times the volume.
DualNumber contentOf(const SequenceModel& x, const Feed& feed, int property);

}  // namespace crudeline::refinery
