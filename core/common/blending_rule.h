#pragma once

#include <array>

#include "common/json.h"

/// How a property of crude oil blends, as its name and its unit tell. Each function takes an item of a case's
/// `properties`.
namespace crudeline {

enum class BlendingRule { Volume, Mass, ApiGravity, Viscosity, VapourPressure, PourPoint };

/// The choices of `blends_by`, in the order of the rules.
inline constexpr std::array blendingRuleNames{"volume",          "mass",      "api_gravity", "viscosity",
                                              "vapour_pressure", "pour_point"};

/// The rule that holds where `blends_by` is left out.
BlendingRule inferredBlendingRule(const Json& property);
/// The rule that `blends_by` names, or else the inferred one.
BlendingRule blendingRuleOf(const Json& property);

/// The property's `unit`. Without one, it is the unit that ends its name, as in "Viscosity (cSt)".
std::string unitOf(const Json& property);

/// Absolute zero in the unit of a temperature. Without a known unit, the temperature is in °C.
double absoluteZeroOf(const Json& property);

/// Whether the unit is for each volume of crude, as vol% and kg/m³ are.
bool isStatedByVolume(const Json& property);

/// Where the property is the density of the whole crude: the unit in which it states that, such as "API", "SG" or
/// "kg/m³". Empty for any other property.
std::string densityUnitOf(const Json& property);

}  // namespace crudeline
