#pragma once

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

/// A volume of one tank's blend.
struct Portion {
    Tangent volume;
    const TankState* tank;
};

/// What a run's tanks send.
using Feed = std::vector<Portion>;

/// With the mean blend of each running tank.
Feed meanFeedOf(const SequenceModel& x, int run);

/// As it starts, and wherever a running tank has made it drift. Limits hold for each of these.
std::vector<Feed> feedsOf(const SequenceModel& x, int run);

/// The volumes times one blending index.
Tangent amountOf(const SequenceModel& x, const Feed& feed, int index);

/// In the unit of the property's quality index.
Tangent qualityOf(const SequenceModel& x, const Feed& feed, int property);
/// The same times the volume.
Tangent contentOf(const SequenceModel& x, const Feed& feed, int property);

}  // namespace crudeline::refinery
