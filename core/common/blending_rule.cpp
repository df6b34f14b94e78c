#include "common/blending_rule.h"

#include "common/indices.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "common/unit_names.h"

namespace crudeline {
namespace {

/// Whether the property's name has one of these words, which stand one space apart.
bool isNamed(const Json& property, std::string_view words) {
    const std::vector<std::string> own = split(folded(textAt(property, "id")), " ,;:_-+/()[]%°@.");
    return std::ranges::any_of(split(words, " "), [&](const std::string& word) { return contains(own, word); });
}

/// Users leave out the degree sign of °C and °F, or all but that sign.
std::string temperatureUnitOf(const Json& property) {
    const std::string unit = unitOf(property);
    if (folded(unit) == "k") return "kelvin";
    for (const std::string& spelling : {unit, "°" + unit, unit + "C"})
        if (!unit.empty() && measureOf(spelling) == Measure::Temperature) return spelling;
    return {};
}

bool isApiGravity(const Json& property) {
    const std::string unit = unitOf(property);
    if (measureOf(unit) != Measure::ApiGravity) return isNamed(property, "api") && measureOf(unit) != Measure::Density;
    return unit != "°" || isNamed(property, "api gravity");
}

bool hasUnitByVolume(const Json& property) {
    const std::optional<Measure> measure = measureOf(unitOf(property));
    return measure == Measure::VolumeShare || measure == Measure::Density;
}

bool isStatedByMass(const Json& property) {
    const std::string unit = unitOf(property);
    if (measureOf(unit) == Measure::MassShare || measureOf(unit) == Measure::Acidity) return true;
    if (folded(unit) == "ppm" || folded(unit) == "ppb") return true;
    const bool isAssayedByMass =
        folded(textAt(property, "id")) == "s" ||
        isNamed(property,
                "sulfur sulphur tan acid acidity nitrogen metal metals nickel ni vanadium iron fe copper sodium "
                "calcium mercury arsenic");
    return isAssayedByMass && !hasUnitByVolume(property);
}

}  // namespace

BlendingRule inferredBlendingRule(const Json& property) {
    const std::string unit = unitOf(property);
    if (folded(textAt(property, "id")).find("pour") != std::string::npos && !temperatureUnitOf(property).empty())
        return BlendingRule::PourPoint;
    if (isApiGravity(property)) return BlendingRule::ApiGravity;
    if (measureOf(unit) == Measure::Viscosity) return BlendingRule::Viscosity;
    if (measureOf(unit) == Measure::Pressure || unitSize("pressure", unit)) return BlendingRule::VapourPressure;
    return isStatedByMass(property) ? BlendingRule::Mass : BlendingRule::Volume;
}

BlendingRule blendingRuleOf(const Json& property) {
    const auto* named = std::ranges::find(blendingRuleNames, textAt(property, "blends_by"));
    return named == blendingRuleNames.end() ? inferredBlendingRule(property)
                                            : static_cast<BlendingRule>(named - blendingRuleNames.begin());
}

std::string unitOf(const Json& property) {
    if (std::string unit = textAt(property, "unit"); !unit.empty()) return unit;
    const std::vector<std::string> parts = split(textAt(property, "id"), "()[],");
    return parts.size() > 1 && isQualityUnit(parts.back()) ? parts.back() : std::string();
}

double absoluteZeroOf(const Json& property) {
    return convertedQuality(0, "kelvin", temperatureUnitOf(property)).value_or(-273.15);
}

bool isStatedByVolume(const Json& property) {
    return hasUnitByVolume(property) || !densityUnitOf(property).empty();
}

std::string densityUnitOf(const Json& property) {
    if (isNamed(property,
                "lpg naphtha gasoline kero kerosene jet diesel distillate gasoil vgo resid residue bottoms cut salt "
                "chloride chlorides h2s water"))
        return {};
    if (blendingRuleOf(property) == BlendingRule::ApiGravity || isApiGravity(property)) return "API";
    std::string unit = unitOf(property);
    const bool isNamedSo = isNamed(property, "density sg specific");
    if (unit.empty()) return isNamedSo ? "SG" : "";
    // Contaminants are also given as a mass for each volume, but in far smaller units than kg/m³.
    const bool isUnitOfDensities =
        convertedQuality(1, unit, "kg/m3").value_or(0) >= 1 && folded(unit) != "g/l" && folded(unit) != "lb/bbl";
    return measureOf(unit) == Measure::Density && (isNamedSo || isUnitOfDensities) ? unit : std::string();
}

}  // namespace crudeline
