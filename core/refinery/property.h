#pragma once

#include <vector>

#include "common/blending_rule.h"

namespace crudeline::refinery {

/// A quality of crude oil. Its blending index in a blend is the mean of the crudes' indices, in which each crude counts
/// by its volume times its weight. So a limit on it is linear in the volumes.
struct Property {
    std::string id;
    std::string unit;
    BlendingRule blendsBy = BlendingRule::Volume;
    double absoluteZero = 0;           ///< In its own unit, for a pour point.
    std::vector<double> weights = {};  ///< By crude. For a property that blends by mass, the densities.

    /// Whether the property is its own blending index.
    bool isLinear() const { return blendsBy <= BlendingRule::ApiGravity; }
    bool weighsCrudesAlike() const;
    /// The index is defined for values from this one up.
    double lowestValue() const;
    /// It rises with the value.
    double toIndex(double value) const;
    double fromIndex(double index) const;
};

}  // namespace crudeline::refinery
