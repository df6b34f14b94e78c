#include "common/units.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

struct KnownUnit {
    std::string_view quantity;
    std::string_view names;
    double size;
};

constexpr double barrel = 0.158987294928;
constexpr double cubicFoot = 0.028316846592;
constexpr double dayLength = 86400;
constexpr double yearLength = 365.25 * dayLength;

constexpr std::array<KnownUnit, 22> knownUnits{{
    {"volume", "bbl,bbls,b,barrel,barrels,stb", barrel},
    {"volume", "kbbl,kbbls,kb,kstb,1000 bbl", 1e3 * barrel},
    {"volume", "mmbbl,mmbbls,mmb,mmstb,million bbl", 1e6 * barrel},
    {"volume", "m3,sm3,cbm", 1},
    {"volume", "km3,ksm3,1000 m3", 1e3},
    {"gas", "scf", cubicFoot},
    {"gas", "mscf,mcf", 1e3 * cubicFoot},
    {"gas", "mmscf,mmcf", 1e6 * cubicFoot},
    {"gas", "bscf,bcf", 1e9 * cubicFoot},
    {"gas", "m3,sm3", 1},
    {"gas", "bcm", 1e9},
    {"time", "min,minute,minutes", 60},
    {"time", "h,hr,hrs,hour,hours", 3600},
    {"time", "d,day,days", dayLength},
    {"time", "wk,week,weeks", 7 * dayLength},
    {"time", "month,months", yearLength / 12},
    {"time", "quarter,quarters", yearLength / 4},
    {"time", "a,y,yr,year,years", yearLength},
    {"pressure", "bar,bara", 1},
    {"pressure", "psi,psia", 0.0689475729},
    {"pressure", "kpa", 0.01},
    {"pressure", "mpa", 10},
}};

/// A currency with the multiple that it is counted in: k$ is {"$", 1000}.
std::pair<std::string, double> currencyOf(const std::string& label) {
    const std::string name = replaced(replaced(replaced(lowered(label), "usd", "$"), "eur", "€"), " ", "");
    for (const auto& [prefix, multiple] : {std::pair("mm", 1e6), std::pair("m", 1e6), std::pair("k", 1e3)})
        for (const std::string sign : {"$", "€", "£"})
            if (name == prefix + sign || name == sign + prefix) return {sign, multiple};
    return {name, 1};
}

std::optional<double> ratioOf(const std::string& quantity, const std::string& written, const std::string& own) {
    if (lowered(written) == lowered(own)) return 1;
    if (const auto [sign, multiple] = currencyOf(written); quantity == "money" && sign == currencyOf(own).first)
        return multiple / currencyOf(own).second;
    const auto from = unitSize(quantity, written);
    const auto to = unitSize(quantity, own);
    return from && to ? std::optional(*from / *to) : std::nullopt;
}

std::vector<std::string> factorsOf(const std::string& unit) {
    std::string text = replaced(replaced(lowered(unit), " per ", "/"), "·", "*");
    for (const char* daily : {"bopd", "bpd"}) text = replaced(text, daily, "bbl/day");
    return split(text, "/*()");
}

}  // namespace

std::optional<double> unitSize(const std::string& quantity, const std::string& label) {
    const std::string name = replaced(replaced(lowered(trimmed(label)), "³", "3"), "^", "");
    for (const KnownUnit& unit : knownUnits)
        if (unit.quantity == quantity && contains(split(unit.names, ","), name)) return unit.size;
    return std::nullopt;
}

double conversionFactor(const std::string& written, const std::string& pattern, const Units& units) {
    const std::string own = units.label(pattern);
    if (lowered(written) == lowered(own)) return 1;
    if (pattern.empty() || pattern == "1/time") {
        if (written == "%") return 0.01;
        if (pattern.empty()) return 1;
    }
    if (own.empty())
        throw InputError(
            fmt::format("it is in {}, but the case names no unit for {} to convert that to", written, pattern));
    const std::vector<std::string> quantities = factorsOf(pattern);
    const std::vector<std::string> labels = factorsOf(written);
    double factor = labels.size() == quantities.size() ? 1 : std::nan("");
    for (const int i : upTo(std::min(count(labels), count(quantities)))) {
        // All but the first divide, and in "a/(b/c)" the last multiplies again.
        const bool multiplies = i == 0 || (i == 2 && pattern.ends_with("/time)"));
        const double ratio = ratioOf(quantities[i], labels[i], units.label(quantities[i])).value_or(std::nan(""));
        factor *= multiplies ? ratio : 1 / ratio;
    }
    if (std::isnan(factor)) throw InputError(fmt::format("its unit, {}, cannot be converted to {}", written, own));
    return factor;
}

Units Units::of(const Json& caseFile) {
    const Json& units = member(caseFile, "units");
    return {textAt(units, "volume"), textAt(units, "gas"), textAt(units, "time"), textAt(units, "money"),
            textAt(units, "pressure")};
}

std::string Units::label(const std::string& pattern) const {
    const std::array<std::pair<std::string_view, const std::string*>, 5> words{
        {{"volume", &volume}, {"gas", &gas}, {"time", &time}, {"money", &money}, {"pressure", &pressure}}};
    std::string text;
    for (std::string_view rest = pattern; !rest.empty();) {
        const auto* word = std::ranges::find_if(words, [&](const auto& w) { return rest.starts_with(w.first); });
        if (word != words.end() && word->second->empty()) return {};
        text += word == words.end() ? rest.substr(0, 1) : *word->second;
        rest.remove_prefix(word == words.end() ? 1 : word->first.size());
    }
    return text;
}

std::string Units::heading(const std::string& title, const std::string& pattern) const {
    const std::string unit = label(pattern);
    return unit.empty() ? title : title + " (" + unit + ")";
}

}  // namespace crudeline
