#include "schema/plausibility.h"

#include "common/blending_rule.h"
#include "common/indices.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "common/units.h"

namespace crudeline {
namespace {

std::optional<Range> sizesOfProperty(const Json& property) {
    const std::string density = densityUnitOf(property);
    const std::string unit = density.empty() ? unitOf(property) : density;
    const auto between = [&](double low, double high, const char* from) -> std::optional<Range> {
        const std::optional<double> one = convertedQuality(low, from, unit);
        const std::optional<double> other = convertedQuality(high, from, unit);
        return one && other ? std::optional(Range{std::min(*one, *other), std::max(*one, *other)}) : std::nullopt;
    };
    if (!density.empty()) return density != "API" && unitOf(property).empty() ? std::nullopt : between(0.6, 1.05, "SG");
    const std::string name = folded(textAt(property, "id"));
    if (name.find("sulf") != std::string::npos || name.find("sulph") != std::string::npos)
        return name.find("mercaptan") == std::string::npos && name.find("ide") == std::string::npos
                   ? between(0.015, 8, "wt%")
                   : std::nullopt;
    if (measureOf(unit) == Measure::Acidity) return between(0.001, 12, "mg KOH/g");
    if (measureOf(unit) == Measure::Viscosity) return Range{0.3, 1e6};
    return between(0, 100, "%");
}

}  // namespace

std::optional<Range> plausibleSizes(const Attribute& attribute, const Json& caseFile, const CaseSchema& schema) {
    const bool countsPeriods = attribute.key.ends_with("periods");
    const std::string pattern = countsPeriods ? "time" : attribute.unit;
    if (!attribute.plausible || pattern.empty()) return attribute.plausible;
    const Units own = Units::of(caseFile);
    Units usual = Units::of(Json::parse(schema.starter));
    Range sizes = *attribute.plausible;
    if (const std::string currency = multipleAndBase(own.money).second; pattern.starts_with("money")) {
        usual.money = (multipleAndBase(usual.money).first == "k" ? "k" : "million ") + currency;
        // The exchange rate is unknown and some currencies are worth very little, so the range is widened.
        if (std::ranges::none_of(std::array{"$", "€", "£"},
                                 [&](const char* sign) { return moneyRatio(currency, sign).has_value(); }))
            sizes = {sizes.low / 4, sizes.high * 3e4};
    }
    if (unitSize("mass", own.volume) && pattern.find("volume") != std::string::npos) {
        constexpr double barrelsInATonne = 8;
        usual.volume = multipleAndBase(usual.volume).first + " tonnes";
        sizes = {sizes.low / barrelsInATonne, sizes.high * barrelsInATonne};
    }
    const std::optional<double> factor = possibleFactor(usual.label(pattern), pattern, own);
    const double length = countsPeriods ? numberAt(caseFile, "period_length").value_or(0) : 1;
    return factor && length > 0 ? std::optional(sizes.times(*factor / length)) : std::nullopt;
}

std::optional<Range> plausibleQualities(const Json& caseFile, const std::string& id) {
    for (const Json& property : member(caseFile, "properties"))
        if (textAt(property, "id") == id) return sizesOfProperty(property);
    return std::nullopt;
}

}  // namespace crudeline
