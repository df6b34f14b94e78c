#include "common/unit_names.h"

#include <array>
#include <map>

#include "common/indices.h"
#include "common/numbers.h"
#include "common/quality_units.h"
#include "common/text.h"

namespace crudeline {
namespace {

constexpr double barrel = 0.158987294928;
constexpr double cubicFoot = 0.028316846592;
constexpr double dayLength = 86400;
constexpr double yearLength = 365.25 * dayLength;

struct BaseUnit {
    std::string_view quantity;
    std::string_view names;
    double size;
    /// The factor that the prefix M stands for. It is NaN if some users mean a thousand and others a million, and 0 if
    /// the unit takes no prefix at all.
    double m = 0;
};

constexpr std::array<BaseUnit, 35> baseUnits{{
    {"volume", "bbl bbls b bo bw barrel barrels stb usbbl", barrel, notANumber},
    {"volume", "gal usgal gallons", barrel / 42, notANumber},
    {"volume", "m3 cbm cum cubicmetres cubicmeters", 1, notANumber},
    {"volume", "sm3 scm stm3", 1, 1e6},
    {"volume", "l ltr litre litres liter liters", 1e-3, notANumber},
    {"mass", "t te ton tons tonne tonnes metricton metrictons metrictonnes", 1, notANumber},
    {"mass", "kg", 1e-3},
    {"mass", "longton longtons", 1.0160469088},
    {"mass", "shortton shorttons", 0.90718474},
    {"gas", "scf cf", cubicFoot, 1e3},
    {"gas", "m3", 1, notANumber},
    {"gas", "sm3 scm", 1, 1e6},
    {"gas", "nm3", 288.15 / 273.15, 1e6},
    {"gas", "bcm", 1e9},
    {"time", "min mins minute minutes", 60},
    {"time", "h hr hrs hour hours", 3600},
    {"time", "d sd cd dy day days", dayLength},
    {"time", "wk wks week weeks", 7 * dayLength},
    {"time", "mo mos mth mths mnth mnths month months", yearLength / 12},
    {"time", "qtr qtrs quarter quarters", yearLength / 4},
    {"time", "a y yr yrs year years annum", yearLength},
    {"pressure", "bar bara", 1},
    {"pressure", "psi psia", 0.0689475729},
    {"pressure", "kpa", 0.01},
    {"pressure", "mpa", 10},
    {"pressure", "atm", 1.01325},
    {"length", "m metre metres meter meters", 1},
    {"length", "cm", 0.01},
    {"length", "mm", 0.001},
    {"length", "ft feet ft-in", 0.3048},
    {"energy", "mmbtu dth", 1},
    {"energy", "therm therms", 0.1},
    {"energy", "gj", 1 / 1.05505585},
    {"energy", "mwh", 3.6 / 1.05505585},
    {"energy", "kwh", 3.6e-3 / 1.05505585},
}};

/// The words for multiples. M is left out, because its meaning depends on the unit.
constexpr std::array<std::pair<std::string_view, double>, 3> multiples{{
    {"k thousand thousands thou tsd 1000 1000s 000 000s 103 1e3 e3", 1e3},
    {"mm mn mln mio mil mill million millions 1000000 106 1e6 e6", 1e6},
    {"b bn g bln mrd bill billion billions 109 1e9 e9", 1e9},
}};

const std::vector<std::pair<std::string, double>>& multipleWords() {
    static const auto all = [] {
        std::vector<std::pair<std::string, double>> found;
        for (const auto& [words, multiple] : multiples)
            for (const std::string& word : split(words, " ")) found.emplace_back(word, multiple);
        return found;
    }();
    return all;
}

std::string compact(const std::string& label) {
    std::string name = replaced(folded(label), "’", "");
    if (name.starts_with("in ") || name.starts_with("x ")) name.erase(0, name.find(' '));
    name = replaced(name, " of ", "");
    std::erase_if(name, [](char letter) { return contains(std::string_view(" ^'.,"), letter); });
    return name;
}

/// The size of every unit, by quantity and name. An ambiguous unit has the size NaN.
const std::map<std::pair<std::string, std::string>, double>& unitSizes() {
    static const auto sizes = [] {
        std::map<std::pair<std::string, std::string>, double> all;
        for (const BaseUnit& unit : baseUnits)
            for (const std::string& name : split(unit.names, " ")) {
                const std::string quantity(unit.quantity);
                all[{quantity, name}] = unit.size;
                if (unit.m == 0) continue;
                all.emplace(std::pair(quantity, "m" + name), unit.m * unit.size);
                for (const auto& [word, multiple] : multipleWords())
                    if (word.size() + name.size() > 2 || word == "k")
                        all.emplace(std::pair(quantity, word + name), multiple * unit.size);
            }
        all[{"gas", "tcf"}] = all[{"gas", "tscf"}] = 1e12 * cubicFoot;
        // "MM3" and "Mm³" fold to the same name but may mean different volumes, so that name is ambiguous.
        all[{"volume", "mm3"}] = all[{"gas", "mm3"}] = notANumber;
        return all;
    }();
    return sizes;
}

/// The currencies of oil-producing and refining countries. Any other three-letter code is accepted if the case uses it.
constexpr std::string_view commonCurrencies =
    "usd eur gbp nok sek dkk chf pln czk huf ron rub kzt azn try aed sar qar kwd omr bhd iqd egp dzd lyd ngn aoa ghs "
    "zar "
    "inr pkr cny rmb jpy krw twd thb myr sgd idr vnd php aud nzd cad mxn brl ars cop clp kr";

/// Returns the currency's code, or "" if the name is not a currency. ¥ and kr each stand for several currencies.
std::string currencyNamed(const std::string& name) {
    static const std::map<std::string, std::string> signs{
        {"$", "usd"},    {"us$", "usd"},   {"$us", "usd"}, {"dollars", "usd"}, {"€", "eur"},
        {"euro", "eur"}, {"euros", "eur"}, {"£", "gbp"},   {"r$", "brl"},      {"c$", "cad"},
        {"a$", "aud"},   {"s$", "sgd"},    {"rm", "myr"},  {"₹", "inr"},       {"₽", "rub"},
        {"₦", "ngn"},    {"zł", "pln"},    {"rmb", "cny"}, {"¥", "¥"},         {"kr", "kr"}};
    if (signs.contains(name)) return signs.at(name);
    return name.size() == 3 && std::ranges::all_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; })
               ? name
               : "";
}

struct CountedMoney {
    std::string currency;
    double multiple = 1;
    std::string word = {};
};

/// Returns every way to read the label as a currency with a multiple before or after it, the likeliest first.
std::vector<CountedMoney> readingsOf(const std::string& label) {
    const std::string name = compact(label);
    std::vector<CountedMoney> readings;
    const auto tryWord = [&](const std::string& word, double multiple) {
        if (name.starts_with(word)) readings.push_back({currencyNamed(name.substr(word.size())), multiple, word});
        if (name.ends_with(word) && word != "t" && word != "g")
            readings.push_back({currencyNamed(name.substr(0, name.size() - word.size())), multiple, word});
    };
    for (const auto& [word, multiple] : multipleWords()) tryWord(word, multiple);
    tryWord("m", 1e6);
    // T means thousands before a code, as in TEUR and TNOK. Before a currency sign it might mean trillions.
    if (name.size() == 4 || name == "tkr") tryWord("t", 1e3);
    readings.push_back({currencyNamed(name)});
    std::erase_if(readings, [](const CountedMoney& reading) { return reading.currency.empty(); });
    return readings;
}

bool isSameCurrency(const std::string& a, const std::string& b) {
    const auto standsFor = [](const std::string& sign, const std::string& code) {
        return (sign == "kr" && contains(std::array{"nok", "sek", "dkk", "isk"}, code)) ||
               (sign == "¥" && contains(std::array{"jpy", "cny"}, code));
    };
    return a == b || standsFor(a, b) || standsFor(b, a);
}

bool isCommonMoney(const CountedMoney& reading) {
    static const std::vector<std::string> codes = split(commonCurrencies, " ");
    return reading.currency == "¥" || contains(codes, reading.currency);
}

}  // namespace

std::optional<double> unitSize(const std::string& quantity, const std::string& label) {
    // MT and mt are the metric ton. Mt is ambiguous, because it may also mean a million tonnes.
    if (quantity == "mass" && contains(std::array{"MT", "mt", "mT"}, trimmed(label))) return 1;
    if (quantity == "mass" && compact(label) == "kmt") return 1e3;
    const auto found = unitSizes().find({quantity, compact(label)});
    return found == unitSizes().end() || std::isnan(found->second) ? std::nullopt : std::optional(found->second);
}

std::optional<double> moneyRatio(const std::string& written, const std::string& own) {
    for (const CountedMoney& from : readingsOf(written))
        for (const CountedMoney& to : readingsOf(own))
            // Users who write MM for millions may mean thousands by M, so M is not converted to MM.
            if (isSameCurrency(from.currency, to.currency))
                return from.word == "m" && to.word == "mm" ? std::nullopt : std::optional(from.multiple / to.multiple);
    return std::nullopt;
}

bool isBareCurrency(const std::string& label) {
    const std::vector<CountedMoney> readings = readingsOf(label);
    return !readings.empty() && readings.back().multiple == 1 && isCommonMoney(readings.back());
}

bool measures(const std::string& label, const std::string& quantity) {
    if (quantity == "money") return std::ranges::any_of(readingsOf(label), isCommonMoney);
    return unitSizes().contains({quantity, compact(label)}) || unitSize(quantity, label);
}

bool isMultiple(const std::string& word) {
    const std::string name = compact(word);
    return name == "m" || std::ranges::count(multipleWords(), name, [](const auto& known) { return known.first; }) > 0;
}

std::pair<std::string, std::string> multipleAndBase(const std::string& label) {
    constexpr int longestMultiple = 10;
    const auto isBase = [](const std::string& name) {
        return isUtf8(name) &&
               (isBareCurrency(name) || unitSize("volume", name) || unitSize("gas", name) || unitSize("mass", name));
    };
    for (int cut = isBareCurrency(label) || label == "MT" ? 0 : std::min(longestMultiple, count(label) - 1); cut > 0;
         --cut) {
        if (isBase(label.substr(cut)) && isMultiple(label.substr(0, cut)))
            return {trimmed(label.substr(0, cut)), trimmed(label.substr(cut))};
        const std::string front = label.substr(0, label.size() - cut);
        if (isUtf8(front) && isBareCurrency(front) && isMultiple(label.substr(front.size())))
            return {trimmed(label.substr(front.size())), trimmed(front)};
    }
    return {"", label};
}

std::string spelledOut(const std::string& label) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> endings{{{" pdpr", "/day"},
                                                                                     {"bopd", "b/day"},
                                                                                     {"bwpd", "b/day"},
                                                                                     {"bpsd", "b/day"},
                                                                                     {"bpd", "b/day"},
                                                                                     {"bph", "b/h"},
                                                                                     {"bd", "b/day"},
                                                                                     {"cfd", "cf/day"},
                                                                                     {"cmd", "cm/day"},
                                                                                     {"tpd", "t/day"},
                                                                                     {"tph", "t/h"},
                                                                                     {"tpa", "t/year"},
                                                                                     {"p.a.", "/year"},
                                                                                     {" pa", "/year"}}};
    // Drop "real", "nominal" and a base year. The user is responsible for stating all money on one basis.
    std::vector<std::string> words = split(replaced(label, "·", "*"), " ");
    if (words.size() > 1)
        std::erase_if(words, [](const std::string& word) {
            return contains(std::array{"real", "nominal"}, lowered(word)) ||
                   (word.size() == 4 && word > "2009" && word < "2100");
        });
    std::string text;
    for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
    if (lowered(text).starts_with("per ")) text.replace(0, 4, "1/");
    for (size_t at = 0; (at = lowered(text).find(" per ")) != std::string::npos;) text.replace(at, 5, "/");
    for (const auto& [ending, meaning] : endings)
        for (const char* next : {"", "/", ")"})
            if (const size_t at = (lowered(text) + "\n").find(std::string(ending) + (*next == 0 ? "\n" : next));
                at != std::string::npos)
                text.replace(at, ending.size(), meaning);
    return text.starts_with('/') ? "1" + text : text;
}

bool isKnownUnit(const std::string& label) {
    constexpr size_t longestLabel = 40;
    if (label.empty() || label.size() > longestLabel) return false;
    if (isQualityUnit(label)) return true;
    const std::vector<std::string> factors = split(spelledOut(label), "/*()");
    const auto isKnown = [&](const std::string& factor) {
        const std::string name = compact(factor);
        for (const char* quantity : {"volume", "mass", "gas", "time", "pressure", "length", "energy", "money"})
            if (measures(factor, quantity)) return true;
        return name == "%" || name == "barg" || name == "psig" || (name == "1" && factors.size() > 1);
    };
    return !factors.empty() && std::ranges::all_of(factors, isKnown);
}

}  // namespace crudeline
