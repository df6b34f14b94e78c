#pragma once

#include <array>

#include "common/json.h"

/// How a property of crude oil blends, inferred from its name and its unit. Each function takes an item of a case's
/// `properties`.
namespace crudeline {

enum class BlendingRule { Volume, Mass, ApiGravity, Viscosity, VapourPressure, PourPoint };

/// The choices of `blends_by`, in the order of BlendingRule.
inline constexpr std::array blendingRuleNames{"volume",          "mass",      "api_gravity", "viscosity",
                                              "vapour_pressure", "pour_point"};

/// The rule that holds where `blends_by` is left out.
BlendingRule inferredBlendingRule(const Json& property);
/// The rule that `blends_by` names, or else the inferred one.
BlendingRule blendingRuleOf(const Json& property);

/// Returns the property's `unit`, or without one the unit that ends its name, as in "Viscosity (cSt)".
std::string unitOf(const Json& property);

/// Returns absolute zero in the property's unit of temperature. An unknown unit is taken to be °C.
double absoluteZeroOf(const Json& property);

/// Whether the property is stated per volume of crude, as one in vol% or kg/m³ is.
bool isStatedByVolume(const Json& property);

/// Returns the unit, such as "API", "SG" or "kg/m³", if the property is the density of the whole crude. Returns an
/// empty string for any other property.
std::string densityUnitOf(const Json& property);

}  // namespace crudeline
