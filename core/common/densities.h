#pragma once

#include "common/json.h"

/// A crude has one density, which a case may state in several ways.
namespace crudeline {

/// One place where a case can state a density: a density or API gravity property, or the key `specific_gravity`.
struct DensitySource {
    std::string property;  ///< Empty for `specific_gravity`.
    std::string unit;

    /// The name to use in messages.
    std::string name() const { return property.empty() ? "specific_gravity" : '"' + property + '"'; }
    const Json& valueIn(const Json& crude) const;
    /// Returns nothing if the crude has no value here, or if the value is impossible for crude oil.
    std::optional<double> specificGravityOf(const Json& crude) const;
    void set(Json& crude, double specificGravity) const;
};

/// Returns the places where the case can state a density, in order of precedence. Needs a well-formed case.
std::vector<DensitySource> densitySources(const Json& caseFile);

/// Returns the specific gravity from the first of `views` that has a valid value for the crude.
std::optional<double> statedSpecificGravity(const Json& crude, const std::vector<DensitySource>& views);

/// Returns each crude's specific gravity. A crude without one gets the mean of the others, or 1 if no crude has one.
std::vector<double> specificGravities(const Json& caseFile);

}  // namespace crudeline
