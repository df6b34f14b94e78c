#include "common/blending_rule.h"

#include "common/indices.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "common/unit_names.h"

namespace crudeline {
namespace {

/// Splits the property's name into lower-case words. Digits and camelCase boundaries also separate words.
std::vector<std::string> wordsOf(const Json& property) {
    std::string spaced;
    for (const char letter : replaced(textAt(property, "id"), "API", " API ")) {
        if (letter >= 'A' && letter <= 'Z' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z')
            spaced += ' ';
        spaced += letter;
    }
    return split(replaced(folded(spaced), "°", " "), " ,;:_-+/()[]%@.0123456789");
}

/// Whether the property's name contains one of these space-separated words.
bool isNamed(const Json& property, std::string_view words) {
    const std::vector<std::string> own = wordsOf(property);
    return std::ranges::any_of(split(words, " "), [&](const std::string& word) { return contains(own, word); });
}

/// Whether the property's name consists only of these words and the words of its unit.
bool isOnlyNamed(const Json& property, const std::string& words) {
    const std::vector<std::string> allowed = split(words, " ");
    const std::vector<std::string> ofUnit = wordsOf({{"id", unitOf(property)}});
    return std::ranges::all_of(
        wordsOf(property), [&](const std::string& word) { return contains(allowed, word) || contains(ofUnit, word); });
}

/// Returns the property's unit of temperature, if it has one. Users often write "C" or just "°" for "°C".
std::string temperatureUnitOf(const Json& property) {
    const std::string unit = unitOf(property);
    if (folded(unit) == "k") return "kelvin";
    if (folded(unit) == "degrees") return "°C";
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
        (isNamed(property, "s n v") && isOnlyNamed(property, "s n v total")) ||
        isNamed(property,
                "sulfur sulphur tan acid acidity nitrogen metal metals nickel ni vanadium iron fe copper sodium "
                "calcium mercury arsenic");
    return isAssayedByMass && !hasUnitByVolume(property);
}

}  // namespace

BlendingRule inferredBlendingRule(const Json& property) {
    const std::string unit = unitOf(property);
    if (isNamed(property, "pour pourpoint pp") && !temperatureUnitOf(property).empty()) return BlendingRule::PourPoint;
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
    // The density of a cut, or the concentration of a contaminant, has some other word in its name.
    if (!isOnlyNamed(property,
                     "density dens rho d sg sp spgr gr specific relative gravity api deg degree degrees crude oil "
                     "whole at c f dichte densité densidad densidade densità tetthet плотность 密度"))
        return {};
    if (blendingRuleOf(property) == BlendingRule::ApiGravity || isApiGravity(property)) return "API";
    std::string unit = unitOf(property);
    if (unit.empty()) return isNamed(property, "density sg spgr specific") ? "SG" : "";
    return measureOf(unit) == Measure::Density ? unit : std::string();
}

}  // namespace crudeline
