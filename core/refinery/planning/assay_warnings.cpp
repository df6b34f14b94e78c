#include "refinery/planning/assay_warnings.h"

#include <fmt/format.h>

#include "common/densities.h"
#include "common/text.h"
#include "common/unit_names.h"
#include "refinery/schema.h"
#include "schema/validation.h"

namespace crudeline::refinery {
namespace {

/// Returns the first property that needs the crudes' densities for blending, or null if there is none.
const Property* firstToNeedDensities(const Case& plant) {
    for (const Property& property : plant.properties)
        if (property.blendsBy == BlendingRule::Mass || property.blendsBy == BlendingRule::Viscosity)
            return unitSize("mass", plant.units.volume) ? nullptr : &property;
    return nullptr;
}

Causes densityWarnings(const Json& crude, const std::vector<DensitySource>& views) {
    const DensitySource* counting = nullptr;
    double gravity = 0;
    for (const DensitySource& view : views) {
        const Json& value = view.valueIn(crude);
        if (!value.is_number()) continue;
        if (view.unit == "API" && std::abs(value.get<double>() - 0.9) < 0.3)
            return {fmt::format("its API gravity, {}, seems to be a specific gravity", readable(value.get<double>()))};
        const std::optional<double> own = view.specificGravityOf(crude);
        if (!own)
            return {fmt::format("its {}, {}, is not the density of any crude oil; check the unit", view.name(),
                                readable(value.get<double>(), view.unit))};
        if (counting == nullptr) std::tie(counting, gravity) = std::pair(&view, *own);
        if (std::abs(*own / gravity - 1) > 0.01)
            return {fmt::format(
                "it has two densities: its {} gives a specific gravity of {}, and its {} {}. The first counts",
                counting->name(), readable(gravity, 4), view.name(), readable(*own, 4))};
    }
    return {};
}

Causes propertyWarnings(const Json& property) {
    if (!member(property, "blends_by").is_null() || blendingRuleOf(property) != BlendingRule::Volume) return {};
    const std::string name = folded(textAt(property, "id"));
    const auto says = [&](const char* part) { return name.find(part) != std::string::npos; };
    const char* unit = says("visc") || name.starts_with("kv")       ? "cSt"
                       : says("pour") || name == "pp"               ? "°C or °F"
                       : says("rvp") || says("tvp") || says("vapo") ? "kPa or psi"
                                                                    : nullptr;
    if (unit == nullptr || says("index")) return {};
    return {fmt::format(
        "it blends by volume, which suits only a blending index. Give it the unit {}, or state blends_by", unit)};
}

}  // namespace

Problems assayWarnings(const Json& caseFile, const Case& plant) {
    Problems warnings;
    const auto warn = [&](const ItemRef& item, const Causes& causes) {
        for (const Cause& cause : causes) warnings.push_back(problemWith(caseFile, schema(), item, cause));
    };
    const Json& crudes = member(caseFile, "crudes");
    const std::vector<DensitySource> views = densitySources(caseFile);
    const auto hasDensity = [&](const Json& crude) { return statedSpecificGravity(crude, views).has_value(); };
    const bool anyHasDensity = std::ranges::any_of(crudes, hasDensity);
    const Property* byMass = firstToNeedDensities(plant);
    for (const int c : indices(crudes)) {
        warn({"crudes", c}, densityWarnings(crudes[c], views));
        if (byMass != nullptr && anyHasDensity && !hasDensity(crudes[c]))
            warn({"crudes", c}, {fmt::format("it has no density, so \"{}\" blends with the mean of the other crudes, "
                                             "{}. Give it a specific_gravity",
                                             byMass->id, readable(byMass->weights[c], 4))});
    }
    if (byMass != nullptr && !anyHasDensity && crudes.size() > 1)
        warn({"properties", indexOfId(plant.properties, byMass->id)},
             {"it blends by mass, but no crude has a density, so all are taken to be equally dense. Give each crude a "
              "specific_gravity"});
    for (const int p : indices(plant.properties)) warn({"properties", p}, propertyWarnings(caseFile["properties"][p]));
    return warnings;
}

}  // namespace crudeline::refinery
