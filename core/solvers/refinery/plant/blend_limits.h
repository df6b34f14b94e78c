#pragma once

#include "refinery/case.h"

namespace crudeline::refinery {

/// One side of a limit on a blend: sign × (index − limit × basis) may not be above 0.
///
/// An index is a number for each crude that blends by volume. A share has 1 for its crude. A property has each crude's
/// weight times its blending index, and the weights are its basis.
struct BlendLimit {
    enum class Kind { Quality, Share, BannedCrudes };
    Kind kind;
    int item;  ///< The property or the crude.
    int index;
    double sign;
    double limit;
    double unit = 1;          ///< What 1 of the index is in the property's own unit.
    double tolerance = 1e-6;  ///< About what the replay forgives of the index.
    int basis = -1;           ///< -1 where it is 1 in every crude.

    /// Of a blend with these values of all indices.
    double excessIn(const std::vector<double>& values) const {
        return sign * (values[index] - limit * (basis < 0 ? 1 : values[basis]));
    }
};
using BlendLimits = std::vector<BlendLimit>;

/// A property's blending index, scaled to a spread of about 1. In a blend it is `amount` over `basis`.
struct QualityIndex {
    int amount = -1;
    int basis = -1;   ///< At most 1 in any crude. -1 where all crudes weigh alike.
    double unit = 1;  ///< The property's spread.
    double offset = 0;
    double scale = 1;

    double indexOf(const Property& property, double value) const { return (property.toIndex(value) - offset) / scale; }
    /// The property's value at this index, in `unit`.
    double qualityAt(const Property& property, double index) const;
    /// The derivative of that.
    double slopeAt(const Property& property, double index) const;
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
    /// `bases` may be empty.
    void addIfBreakable(BlendLimits& limits, BlendLimit side, const std::vector<double>& amounts,
                        const std::vector<double>& bases, const std::vector<Blend>& reach);

    std::vector<std::vector<double>> indices_;
};

}  // namespace crudeline::refinery
