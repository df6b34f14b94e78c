#include "common/quality_units.h"

#include <array>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

struct QualityUnit {
    Measure measure;
    std::string_view names;
    double size;  ///< 0 for the API gravity, which is not proportional to density.
    double zero = 0;
};

constexpr std::array<QualityUnit, 29> qualityUnits{{
    {Measure::Share, "% percent pct", 1e-2},
    {Measure::Share, "ppm", 1e-6},
    {Measure::Share, "ppb", 1e-9},
    {Measure::Share, "fraction frac", 1},
    {Measure::MassShare, "wt% %wt w% %w %w/w %m/m m% %m mass% %mass weight% %weight wtpct %bymass %byweight g/100g",
     1e-2},
    {Measure::MassShare, "g/kg mg/g mg/gm", 1e-3},
    {Measure::MassShare, "ppmw wppm ppmwt wtppm ppmm ppmm/m ppmw/w mg/kg μg/g ug/g g/t", 1e-6},
    {Measure::MassShare, "ppbw wppb μg/kg ug/kg", 1e-9},
    {Measure::MassShare, "wtfrac wtfraction massfraction kg/kg", 1},
    {Measure::VolumeShare, "vol% %vol v% %v %v/v lv% %byvolume", 1e-2},
    {Measure::VolumeShare, "ppmv vppm", 1e-6},
    {Measure::VolumeShare, "v/v vol/vol volfrac volumefraction", 1},
    {Measure::Density, "sg specificgravity g/cm3 g/cc g/ml kg/l kg/litre kg/liter kg/dm3 t/m3 t/sm3", 1000},
    {Measure::Density, "kg/m3 kg/sm3 g/l", 1},
    {Measure::Density, "mg/l g/m3", 1e-3},
    {Measure::Density, "ptb lb/1000bbl lb/kbbl", 0.45359237 / 158.987294928},
    {Measure::Density, "lb/ft3 lb/cuft", 0.45359237 / 0.028316846592},
    {Measure::Density, "lb/gal ppg", 0.45359237 / 0.003785411784},
    {Measure::Density, "lb/bbl", 0.45359237 / 0.158987294928},
    {Measure::ApiGravity, "api ° °api degapi degreesapi oapi apigravity", 0},
    {Measure::Viscosity, "cst mm2/s", 1},
    {Measure::Temperature, "°c degc oc", 1},
    {Measure::Temperature, "°f degf", 5.0 / 9, 32},
    {Measure::Temperature, "kelvin", 1, 273.15},
    {Measure::Pressure, "kpa", 1},
    {Measure::Pressure, "bar", 100},
    {Measure::Pressure, "psi psia", 6.89475729},
    {Measure::Acidity, "mgkoh/g mgkoh/gm gkoh/kg", 1e-3},
    {Measure::Acidity, "mgkoh/kg", 1e-6},
}};

const QualityUnit* qualityUnitNamed(const std::string& label) {
    std::string name = folded(label);
    // Drop the reference temperature, as in "kg/m³ @ 15 °C".
    name = name.substr(0, std::min(name.find('@'), name.find(" at ")));
    std::erase_if(name, [](char letter) { return contains(std::string_view(" .^()-"), letter); });
    for (const QualityUnit& unit : qualityUnits)
        if (!name.empty() && (" " + std::string(unit.names) + " ").find(" " + name + " ") != std::string::npos)
            return &unit;
    return nullptr;
}

bool measureTheSame(Measure a, Measure b) {
    const auto isDensity = [](Measure measure) {
        return measure == Measure::Density || measure == Measure::ApiGravity;
    };
    // An acid number is a mass of KOH per mass of oil, and assays often omit "KOH" from its unit.
    return a == b || (std::min(a, b) == Measure::MassShare && std::max(a, b) == Measure::Acidity) ||
           (isDensity(a) && isDensity(b)) ||
           (std::min(a, b) == Measure::Share && std::max(a, b) <= Measure::VolumeShare);
}

}  // namespace

bool isQualityUnit(const std::string& label) {
    return qualityUnitNamed(label) != nullptr;
}

std::optional<Measure> measureOf(const std::string& label) {
    const QualityUnit* unit = qualityUnitNamed(label);
    return unit == nullptr ? std::nullopt : std::optional(unit->measure);
}

std::optional<double> convertedQuality(double value, const std::string& from, const std::string& to) {
    const QualityUnit* written = qualityUnitNamed(from);
    const QualityUnit* own = qualityUnitNamed(to);
    if (folded(from) == folded(to) || (written != nullptr && written == own)) return value;
    if (written == nullptr || own == nullptr || !measureTheSame(written->measure, own->measure)) return std::nullopt;
    const double base = written->size == 0 ? 141500 / (131.5 + value) : (value - written->zero) * written->size;
    return own->size == 0 ? 141500 / base - 131.5 : base / own->size + own->zero;
}

}  // namespace crudeline
