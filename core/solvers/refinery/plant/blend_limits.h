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
    double unit = 1;          ///< What 1 of the index is in the property's own unit.
    double tolerance = 1e-6;  ///< About what the replay forgives of the index.
};
using BlendLimits = std::vector<BlendLimit>;

/// The value of a property in a blend is `unit` times one index, over another where it does not blend by volume.
struct QualityIndex {
    int amount = -1;
    int basis = -1;  ///< At most 1 in any crude.
    double unit = 1;
};

/// From its lowest value in any crude to its highest, and never 0.
double spreadOf(const Case& plant, int property);

/// Collects the indices that a plant's limits need, each once. Qualities are scaled to a spread of about 1.
class BlendingIndices {
public:
    /// `reach` are the blends that can get to the place. A side that none of them breaks is left out.
    BlendLimits ofQualities(const Case& plant, const QualityLimits& limits, const std::vector<Blend>& reach);
    BlendLimits ofShares(const std::vector<Range>& shares, const std::vector<Blend>& reach);
    BlendLimits ofBannedCrudes(const Tank& tank, const std::vector<Blend>& reach);

    QualityIndex ofProperty(const Case& plant, int property);

    int add(const std::vector<double>& byCrude);
    /// -1 where it is 0 for every crude.
    int ofMoney(const Case& plant, double Crude::*money);
    int size() const { return count(indices_); }

    /// Each index of a blend whose shares add up to 1.
    std::vector<double> of(const Blend& shares) const;

private:
    void addIfBreakable(BlendLimits& limits, BlendLimit side, const std::vector<double>& byCrude,
                        const std::vector<Blend>& reach);

    std::vector<std::vector<double>> indices_;
};

}  // namespace crudeline::refinery
