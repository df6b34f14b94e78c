#include "sheets/cell_reading.h"

#include <fmt/format.h>

#include "common/blending_rule.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/table_shapes.h"

namespace crudeline {
namespace {

[[noreturn]] void refuseCell(const SheetCell& cell, const char* expected) {
    const std::string text = nameIn(cell);
    if (cell.kind == SheetCell::Kind::Duration)
        throw InputError(fmt::format("it shows a time of {} hours, which is not {}", text, expected));
    throw InputError(fmt::format("{} is not {}", text.size() > 60 ? "the long text" : "\"" + text + "\"", expected));
}

/// Ships' agents write "1400 hrs" and "14:00 LT".
std::string withPlainClock(const std::string& text) {
    std::vector<std::string> words = split(text, " ");
    while (!words.empty() && contains(std::array{"hrs", "hr", "lt", "local"}, lowered(words.back()))) words.pop_back();
    if (words.size() > 1 && words.back().size() == 4 &&
        words.back().find_first_not_of("0123456789") == std::string::npos)
        words.back().insert(2, ":");
    return fmt::format("{}", fmt::join(words, " "));
}

Date dateIn(const SheetCell& cell, DayOrder order, const char* expected) {
    if (const auto* date = std::get_if<Date>(&cell.value)) return *date;
    if (const auto date = parseDate(nameIn(cell), order)) return *date;
    if (const auto date = parseDate(withPlainClock(nameIn(cell)), order)) return *date;
    refuseCell(cell, expected);
}

/// "5 Mar" or "5-Mar 14:00" in the year that is nearest to the start.
std::optional<Date> dayNear(Date start, const std::string& text) {
    const std::vector<std::string> words = split(text, " -");
    if (words.size() < 2 || words.size() > 3 || words[0].size() > 2 ||
        std::isalpha(static_cast<unsigned char>(words[1][0])) == 0 || (words.size() == 3 && !contains(words[2], ':')))
        return std::nullopt;
    constexpr double halfAYear = 183 * 86400;
    const int year = std::stoi(isoText(start));
    for (const int nearby : {year, year + 1, year - 1})
        if (const auto date = parseDate(
                fmt::format("{} {} {} {}", words[0], words[1], nearby, words.size() == 3 ? words[2] : "00:00"));
            date && std::abs(date->seconds - start.seconds) < halfAYear)
            return date;
    return std::nullopt;
}

struct Quantity {
    double amount;
    std::string unit;
};

/// Nothing where the cell holds no number, or one with words that are neither a unit nor `ownUnit`.
std::optional<Quantity> quantityIn(const SheetCell& cell, char decimalPoint, const std::string& ownUnit) {
    const std::string text = nameIn(cell);
    if (cell.kind == SheetCell::Kind::Duration) return std::nullopt;
    if (const auto* stored = std::get_if<double>(&cell.value)) return Quantity{*stored, cell.unit};
    const auto written = cell.isText() ? splitNumber(text) : std::nullopt;
    if (!written || !(written->unit.empty() || isKnownUnit(written->unit) || folded(written->unit) == folded(ownUnit)))
        return std::nullopt;
    const auto amount = readNumber(written->digits, decimalPoint);
    return amount ? std::optional(Quantity{*amount, written->unit.empty() ? cell.unit : written->unit}) : std::nullopt;
}

/// A cell's % or currency sign says less than its header may, as under "% p.a." or "k$".
std::string unitThatCounts(const std::string& ofCell, const std::string& ofHeader) {
    if (ofCell.empty() || (ofCell == "%" && contains(ofHeader, '%'))) return ofHeader;
    if (!ofHeader.empty() && !isKnownUnit(ofCell)) return ofHeader;
    const std::string header = spelledOut(ofHeader);
    if (ofCell == "%" && header.starts_with("1/")) return "%" + header.substr(1);
    const bool isMoney = measures(ofCell, "money") && contains(header, '/');
    if (isMoney && (header.starts_with("1/") || !isBareCurrency(ofCell)))
        return ofCell + header.substr(header.find('/'));
    return isBareCurrency(ofCell) && moneyRatio(ofCell, header.substr(0, header.find('/'))) ? ofHeader : ofCell;
}

/// A format that shows thousands without saying so leaves that to the header. Under "bbl" or "$" nothing says it.
bool countsOnes(const std::string& unit) {
    const std::string first = unit.substr(0, unit.find('/'));
    return isBareCurrency(first) || unitSize("volume", first).value_or(unitSize("mass", first).value_or(infinity)) <= 1;
}

/// Spreadsheets put a currency sign on amounts in thousands and millions too, and on prices.
double moneyWithSignAlone(const Quantity& money, const std::string& pattern, const Units& units) {
    const double factor = conversionFactor(money.unit, "money", units);
    if (factor == 1 || money.amount == 0) return money.amount;
    for (const char* per : {"/bbl", "/m3", "/t", "/Mscf"})
        if (std::abs(possibleFactor(money.unit + per, pattern, units).value_or(0) - 1) < 1e-9) return money.amount;
    if ((pattern == "money" || pattern == "money/time") && std::abs(money.amount * factor) >= 1)
        return money.amount * factor;
    throw InputError(fmt::format("it shows {} alone, but the case counts it in {}: write the unit that is meant",
                                 money.unit, units.label(pattern)));
}

double withoutUnit(const Quantity& quantity, const Attribute& attribute) {
    if (quantity.unit == "%" || lowered(quantity.unit) == "percent") {
        if (attribute.type != ValueType::Count) return quantity.amount / 100;
    } else if (const auto share = convertedQuality(quantity.amount, quantity.unit, "fraction")) {
        if (attribute.allowed.high <= 1) return *share;
    } else if (!isKnownUnit(quantity.unit)) {
        return quantity.amount;
    }
    throw InputError(fmt::format("it is in {}, but {} has no unit", quantity.unit, attribute.key));
}

double converted(const Quantity& quantity, const Attribute& attribute, const CellReader& reader) {
    if (quantity.unit.empty()) return quantity.amount;
    if (attribute.isBare)
        throw InputError(fmt::format("it is in {}, but {} takes a bare number, in the case's own units", quantity.unit,
                                     attribute.key));
    if (const auto share = attribute.shareNames.empty()
                               ? std::nullopt
                               : convertedQuality(quantity.amount, quantity.unit, "fraction")) {
        if (*share >= 1)
            throw InputError(
                fmt::format("a {} must be below 100%: write it as 75% or 0.75", attribute.shareNames.front()));
        return *share / (1 - *share);
    }
    if (attribute.unit == "1/time")
        return fractionInAUnitOfTime(quantity.amount, quantity.unit, reader.units, attribute.compounds);
    if (!attribute.unit.empty()) return quantity.amount * conversionFactor(quantity.unit, attribute.unit, reader.units);
    if (attribute.key.ends_with("periods") && reader.periodLength && unitSize("time", quantity.unit))
        return quantity.amount * conversionFactor(quantity.unit, "time", reader.units) / *reader.periodLength;
    return withoutUnit(quantity, attribute);
}

double timeOfDate(const SheetCell& cell, const CellReader& reader, const char* expected) {
    if (const auto day =
            reader.calendar && !reader.periodLength ? dayNear(reader.calendar->dateAt(0), nameIn(cell)) : std::nullopt)
        return reader.calendar->timeAt(*day);
    const Date date = dateIn(cell, reader.spelling.dayOrder, expected);
    if (!reader.calendar)
        throw InputError(
            fmt::format("\"{}\" is a date, but the case has no start date to count it from", textIn(cell)));
    return reader.calendar->timeAt(date);
}

std::optional<int> indexOfQuarter(const std::string& word) {
    return word.size() == 2 && word >= "Q1" && word <= "Q4" ? std::optional(word[1] - '1') : std::nullopt;
}

int periodNumber(double periodsFromStart) {
    return 1 + static_cast<int>(std::clamp(periodsFromStart, -1e6, 1e6));
}

double periodNamed(const SheetCell& cell, const Attribute& attribute, const CellReader& reader) {
    const Span span = reader.periods(cell, {}).span;
    const int first = std::max(1, *span.begin());
    if (*span.end() <= first) throw InputError(fmt::format("no period of the plan starts in {}", textIn(cell)));
    const bool isLatest = attribute.key.starts_with("latest");
    int period = isLatest ? *span.end() - 1 : first;
    const auto startOf = [&](int number) { return reader.calendar->dateAt((number - 1) * *reader.periodLength); };
    // Work must not run outside the dates that were given, so a period that they cut is left out.
    if (const auto day = parseDate(nameIn(cell), reader.spelling.dayOrder)) {
        constexpr double twoDays = 2 * 86400;
        if (isLatest && day->seconds + twoDays < startOf(period + 1).seconds) --period;
        if (attribute.key.starts_with("earliest") && day->seconds > startOf(period).seconds + twoDays) ++period;
        if (period < 1)
            throw InputError(fmt::format("no period of the plan ends by {}: make the periods shorter", textIn(cell)));
    }
    if (reader.notes != nullptr)
        reader.notes->push_back(
            fmt::format("{} was read as a {}, which is period {}. That {} on {}.", textIn(cell),
                        yearIn(cell) ? "year" : "date", period, isLatest ? "ends" : "starts",
                        isoText(isLatest ? Date{startOf(period + 1).seconds - 1} : startOf(period)).substr(0, 10)));
    return period;
}

}  // namespace

std::string nameIn(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::Fault) throw InputError(textIn(cell));
    return textIn(cell);
}

bool saysNoLimit(const SheetCell& cell) {
    return cell.isText() && contains(std::array{"nolimit", "unlimited"}, simplified(textIn(cell)));
}

std::optional<int> yearIn(const SheetCell& cell) {
    std::string text = cell.kind == SheetCell::Kind::Plain && cell.unit.size() <= 1 ? textIn(cell) + cell.unit : "";
    // Actual, estimated or forecast.
    if (text.size() == 5 && contains(std::string_view("AEFef"), text.back())) text.pop_back();
    if (text.size() != 4 || text.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
    return text >= "1950" && text < "2200" ? std::optional(std::stoi(text)) : std::nullopt;
}

std::string unitOfProperty(const Json& caseFile, const std::string& id) {
    for (const Json& property : member(caseFile, "properties"))
        if (textAt(property, "id") == id)
            return blendingRuleOf(property) == BlendingRule::ApiGravity && !isQualityUnit(unitOf(property))
                       ? "API"
                       : unitOf(property);
    return {};
}

CellReader CellReader::of(const Json& caseFile, Spelling spelling, Notes* notes) {
    const std::optional<double> length = numberAt(caseFile, "period_length");
    return {spelling, Units::of(caseFile), Calendar::of(caseFile), length > 0 ? length : std::nullopt, notes};
}

double CellReader::number(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const {
    if (!attribute.qualityUnit.empty()) return quality(cell, unit, attribute.qualityUnit);
    std::optional<Quantity> quantity = quantityIn(cell, spelling.decimalPoint, units.label(attribute.unit));
    if (attribute.namesAPeriod() && calendar && periodLength && (!quantity || yearIn(cell)))
        return periodNamed(cell, attribute, *this);
    if (!quantity) {
        if (attribute.isInstant) return tidyNumber(timeOfDate(cell, *this, "a time or a date"));
        const auto hours =
            cell.kind == SheetCell::Kind::Duration ? std::get<double>(cell.value) : hoursIn(textIn(cell));
        if (!hours || attribute.unit != "time") refuseCell(cell, "a number");
        return tidyNumber(*hours * conversionFactor("h", "time", units));
    }
    const double amount = quantity->amount;
    if (cell.scale != 1 && countsOnes(unit)) quantity->amount *= cell.scale;
    const bool isSerialOrPacked = (amount > 40000 && amount < 60000) || (amount > 2e7 && amount < 2.1e7);
    if (attribute.isInstant && calendar && isSerialOrPacked && calendar->unitSeconds() >= 3600)
        throw InputError(
            fmt::format("{} seems to be a date written as a number: write it as year-month-day", textIn(cell)));
    if (const std::string text = textIn(cell);
        attribute.isInstant && calendar && text.size() == 5 && text[0] == '0' && text[2] == '.')
        throw InputError(fmt::format("{} seems to be a day and a month: write it with its year", text));
    const bool hasSignAlone = unit.empty() && isBareCurrency(quantity->unit) && attribute.unit.starts_with("money");
    quantity->unit = unitThatCounts(quantity->unit, unit);
    const double result =
        hasSignAlone ? moneyWithSignAlone(*quantity, attribute.unit, units) : converted(*quantity, attribute, *this);
    if (!std::isfinite(result)) refuseCell(cell, "a number of a usable size");
    return result == amount ? amount : tidyNumber(result).get<double>();
}

double CellReader::quality(const SheetCell& cell, const std::string& unit, const std::string& ownUnit) const {
    const std::optional<Quantity> quantity = quantityIn(cell, spelling.decimalPoint, ownUnit);
    if (!quantity) refuseCell(cell, "a number");
    std::string written = unitThatCounts(quantity->unit, unit);
    if (written.empty() && ownUnit == "SG" && quantity->amount >= 500 && quantity->amount <= 1200) written = "kg/m³";
    if (written.empty()) return quantity->amount;
    if (ownUnit.empty() && quantity->unit.empty()) {
        if (notes != nullptr)
            notes->push_back(
                fmt::format("it is in {}, but the property has no unit, so it was not converted.", written));
        return quantity->amount;
    }
    const std::optional<double> result = convertedQuality(quantity->amount, written, ownUnit);
    if (!result) throw InputError(fmt::format("it is in {}, but the property's unit is \"{}\"", written, ownUnit));
    if (!std::isfinite(*result)) refuseCell(cell, "a number of a usable size");
    return *result == quantity->amount ? *result : tidyNumber(*result).get<double>();
}

CellReader::Periods CellReader::periods(const SheetCell& cell, const std::string& unit) const {
    const double length = periodLength.value_or(1);
    // Years differ in length, so a period in days may start a little before the year that it stands for.
    constexpr double nearly = 0.02;
    const auto startingBetween = [&](double from, double to) {
        return Periods{{periodNumber(std::ceil(from / length - nearly)), periodNumber(std::ceil(to / length - nearly))},
                       false};
    };
    const std::vector<std::string> words = split(textIn(cell), " -");
    const auto quarter = words.size() == 2 ? indexOfQuarter(words[0]) : std::nullopt;
    if (const auto year = quarter ? yearIn({words[1]}) : yearIn(cell)) {
        if (!calendar)
            throw InputError(
                fmt::format("{} seems to be a year, but the case has no start date to count it from", *year));
        const auto afterMonths = [&](int months) {
            return calendar->timeAt(
                parseDate(fmt::format("{}-{:02}-01", *year + months / 12, 1 + months % 12)).value_or(Date()));
        };
        if (quarter && afterMonths(3) - afterMonths(0) < 0.9 * length)
            throw InputError(textIn(cell) + " is only a part of a period");
        return startingBetween(afterMonths(3 * quarter.value_or(0)), afterMonths(quarter ? 3 * *quarter + 3 : 12));
    }
    const std::optional<Quantity> quantity = quantityIn(cell, spelling.decimalPoint, {});
    if (!quantity) {
        const double time = timeOfDate(cell, *this, "a period, a year or a date");
        const bool startsMonth = calendar && isoText(toTheMinute(calendar->dateAt(time))).ends_with("-01 00:00");
        const int period = periodNumber(std::floor(time / length + (startsMonth ? nearly : 1e-9)));
        return {{period, period + 1}, false};
    }
    if (quantity->amount < 1 || quantity->amount != std::trunc(quantity->amount) || !quantity->unit.empty())
        refuseCell(cell, "the number of a period, which counts from 1");
    if (const auto size = possibleFactor(unit, "time", units); size && *size != length)
        return startingBetween((quantity->amount - 1) * *size, quantity->amount * *size);
    const int period = periodNumber(quantity->amount - 1);
    return {{period, period + 1}, true};
}

Json CellReader::value(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const {
    using enum ValueType;
    const std::string text = nameIn(cell);
    const std::string word = lowered(text);
    if (attribute.limitSide != LimitSide::None && saysNoLimit(cell)) return noLimitWords;
    switch (attribute.type) {
        case Id:
        case Text:
        case Reference: return text;
        case Choice:
            for (const std::string& option : attribute.options)
                if (simplified(option) == simplified(text)) return option;
            return text;
        case Flag:
            if (contains(std::array{"true", "yes", "y", "1", "x", "wahr", "vrai", "ja"}, word)) return true;
            if (contains(std::array{"false", "no", "n", "0", "falsch", "faux", "nein"}, word)) return false;
            refuseCell(cell, "true or false");
        case Date: {
            const crudeline::Date date = dateIn(cell, spelling.dayOrder, "a date");
            return isoText(date).starts_with(text) || replaced(isoText(date), " ", "T").starts_with(text)
                       ? text
                       : isoText(date).substr(0, isoText(date).ends_with(" 00:00") ? 10 : std::string::npos);
        }
        case Number:
        case Count: return jsonNumber(number(cell, attribute, unit));
        default: break;
    }
    if (word == emptyMark)
        return attribute.type == NumberById || attribute.type == RangeById ? Json::object() : Json::array();
    if (attribute.type == References) return split(text, ";");
    if (attribute.type != Series && attribute.type != Numbers)
        throw InputError(attribute.key + " cannot stand in one cell: it has a table of its own");
    if (!contains(text, ';')) {
        const Json one = jsonNumber(number(cell, attribute, unit));
        return attribute.type == Numbers ? Json::array({one}) : one;
    }
    Json series = Json::array();
    for (const std::string& part : split(text, ";"))
        series.push_back(jsonNumber(number({part, cell.unit}, attribute, unit)));
    return series;
}

}  // namespace crudeline
