#include "common/densities.h"

#include "common/blending_rule.h"
#include "common/indices.h"
#include "common/quality_units.h"

namespace crudeline {

const Json& DensitySource::valueIn(const Json& crude) const {
    return property.empty() ? member(crude, "specific_gravity") : member(member(crude, "properties"), property);
}

std::optional<double> DensitySource::specificGravityOf(const Json& crude) const {
    const Json& value = valueIn(crude);
    const std::optional<double> gravity = value.is_number() ? convertedQuality(value, unit, "SG") : std::nullopt;
    return gravity >= 0.5 && gravity <= 1.2 ? gravity : std::nullopt;
}

void DensitySource::set(Json& crude, double specificGravity) const {
    (property.empty() ? crude["specific_gravity"] : crude["properties"][property]) =
        tidyNumber(convertedQuality(specificGravity, "SG", unit).value_or(0));
}

std::vector<DensitySource> densitySources(const Json& caseFile) {
    std::vector<DensitySource> views;
    for (const Json& property : member(caseFile, "properties")) {
        DensitySource view{textAt(property, "id"), densityUnitOf(property)};
        if (view.unit.empty() || view.property.empty()) continue;
        // Without a unit, 0.85 is a specific gravity and 850 is in kg/m³.
        const auto isInHundreds = [&](const Json& crude) { return view.valueIn(crude) > 100; };
        if (view.unit == "SG" && unitOf(property).empty() &&
            std::ranges::any_of(member(caseFile, "crudes"), isInHundreds))
            view.unit = "kg/m3";
        views.push_back(std::move(view));
    }
    views.push_back({"", "SG"});
    return views;
}

std::optional<double> statedSpecificGravity(const Json& crude, const std::vector<DensitySource>& views) {
    for (const DensitySource& view : views)
        if (const std::optional<double> gravity = view.specificGravityOf(crude)) return gravity;
    return std::nullopt;
}

std::vector<double> specificGravities(const Json& caseFile) {
    const std::vector<DensitySource> views = densitySources(caseFile);
    std::vector<double> gravities;
    double sum = 0;
    for (const Json& crude : member(caseFile, "crudes"))
        sum += gravities.emplace_back(statedSpecificGravity(crude, views).value_or(0));
    const auto known = count(gravities) - std::ranges::count(gravities, 0.0);
    std::ranges::replace(gravities, 0.0, known > 0 ? sum / known : 1);
    return gravities;
}

}  // namespace crudeline
