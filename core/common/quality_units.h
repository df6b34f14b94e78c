#pragma once

#include <optional>
#include <string>

/// The units of a crude's properties: concentration, density, viscosity, temperature and vapour pressure.
namespace crudeline {

bool isQualityUnit(const std::string& label);

enum class Measure { Share, MassShare, VolumeShare, Density, ApiGravity, Viscosity, Temperature, Pressure, Acidity };

/// What a unit measures. Nothing for a unit that is not known.
std::optional<Measure> measureOf(const std::string& label);

/// Nothing where the two do not measure the same, as wt% and vol% do not. A specific gravity ("SG") counts as the
/// density in g/cm³.
std::optional<double> convertedQuality(double value, const std::string& from, const std::string& to);

}  // namespace crudeline
