#pragma once

#include "common/json.h"

/// A crude has one density, which a case may state in several ways.
namespace crudeline {

/// One of those ways: a property for the density or the API gravity, or `specific_gravity`.
struct DensityView {
    std::string property;  ///< Empty for `specific_gravity`.
    std::string unit;

    /// How messages name it.
    std::string name() const { return property.empty() ? "specific_gravity" : '"' + property + '"'; }
    const Json& valueIn(const Json& crude) const;
    /// Nothing where the crude has no value here, or one that no crude oil can have.
    std::optional<double> specificGravityOf(const Json& crude) const;
    void set(Json& crude, double specificGravity) const;
};

/// In the order in which they count. Needs a well-formed case.
std::vector<DensityView> densityViews(const Json& caseFile);

/// By the first view that gives one.
std::optional<double> statedSpecificGravity(const Json& crude, const std::vector<DensityView>& views);

/// By crude. One without a density has the mean of the others, and where none has one, each has 1.
std::vector<double> specificGravities(const Json& caseFile);

}  // namespace crudeline
