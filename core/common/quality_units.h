#pragma once

#include <optional>
#include <string>

/// Whether the label is a unit of a crude's property: concentration, density, viscosity, temperature or vapour
/// pressure.
namespace crudeline {

bool isQualityUnit(const std::string& label);

enum class Measure { Share, MassShare, VolumeShare, Density, ApiGravity, Viscosity, Temperature, Pressure, Acidity };

/// Returns the quantity that a unit measures, or nothing for an unknown unit.
std::optional<Measure> measureOf(const std::string& label);

/// Converts a value between two units. Returns nothing if they measure different quantities, as wt% and vol% do. A
/// specific gravity ("SG") counts as the density in g/cm³.
std::optional<double> convertedQuality(double value, const std::string& from, const std::string& to);

}  // namespace crudeline
