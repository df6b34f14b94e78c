#pragma once

#include <vector>

#include "common/blending_rule.h"

namespace crudeline::refinery {

/// A quality of crude oil. A blend's blending index is the mean of the crudes' indices, in which each crude counts by
/// its volume times its weight. A limit on the quality is therefore linear in the volumes.
struct Property {
    std::string id;
    std::string unit;
    BlendingRule blendsBy = BlendingRule::Volume;
    double absoluteZero = 0;           ///< In the property's unit. Only a pour point uses it.
    std::vector<double> weights = {};  ///< By crude. These are the densities if the property blends by mass.

    /// Whether the property is its own blending index.
    bool isLinear() const { return blendsBy <= BlendingRule::ApiGravity; }
    bool weighsCrudesAlike() const;
    /// The lowest value for which the blending index is defined.
    double lowestValue() const;
    /// Returns the blending index, which increases with the value.
    double toIndex(double value) const;
    double fromIndex(double index) const;
};

}  // namespace crudeline::refinery
