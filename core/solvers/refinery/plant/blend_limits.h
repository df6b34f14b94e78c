#pragma once

#include "refinery/case.h"

namespace crudeline::refinery {

/// One side of a limit on a blend: sign × (index − limit) may not be above 0.
///
/// A blending index is a number for each crude that blends by volume. Every limit has one: a share has 1 for its crude,
/// and a property that blends by mass has each crude's weighted distance from the limit.
struct BlendLimit {
    enum class Kind { Quality, Share, BannedCrudes };
    Kind kind;
    int item;  ///< The property or the crude.
    int index;
    double sign;
    double limit;
    double unit = 1;  ///< What 1 of the index is in the property's own unit.
};
using BlendLimits = std::vector<BlendLimit>;

/// Collects the indices that a plant's limits need, each once. Qualities are scaled to a spread of about 1.
class BlendingIndices {
public:
    /// `reach` are the blends that can get to the place. A side that none of them breaks is left out.
    BlendLimits ofQualities(const Case& plant, const QualityLimits& limits, const std::vector<Blend>& reach);
    BlendLimits ofShares(const std::vector<Range>& shares, const std::vector<Blend>& reach);
    BlendLimits ofBannedCrudes(const Tank& tank, const std::vector<Blend>& reach);

    int add(const std::vector<double>& byCrude);
    int size() const { return count(indices_); }

    /// Each index of a blend whose shares add up to 1.
    std::vector<double> of(const Blend& shares) const;

private:
    void addIfBreakable(BlendLimits& limits, BlendLimit side, const std::vector<double>& byCrude,
                        const std::vector<Blend>& reach);

    std::vector<std::vector<double>> indices_;
};

}  // namespace crudeline::refinery
