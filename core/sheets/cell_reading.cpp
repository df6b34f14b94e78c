#include "sheets/cell_reading.h"

#include <fmt/format.h>

#include "common/blending_rule.h"
#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/table_shapes.h"

namespace crudeline {
namespace {

bool isDottedTime(const std::string& text) {
    return (text.size() == 5 || (text.size() == 4 && text[0] != '0')) && text[text.size() - 3] == '.' &&
           text[text.size() - 2] < '6';
}

/// Reads 6, 6.5, 06:30, 06.30, 6:30 PM, or a cell that a spreadsheet shows as a time.
double hourOfDayIn(const SheetCell& cell, char decimalPoint, bool hasMinutes = false) {
    // Ports often write 08:12 as 0812.
    const auto ofFourDigits = [](double number) { return std::trunc(number / 100) + std::fmod(number, 100) / 60; };
    if (const auto* stored = std::get_if<double>(&cell.value)) return *stored >= 100 ? ofFourDigits(*stored) : *stored;
    std::string text = nameIn(cell);
    if (isDottedTime(text) && (hasMinutes || text.front() == '0' || text.back() == '0')) text[text.size() - 3] = ':';
    if (const std::optional<double> number = readNumber(text, decimalPoint))
        return tidyNumber(text.size() > 2 && text.find_first_not_of("0123456789") == std::string::npos
                              ? ofFourDigits(*number)
                              : *number);
    if (const std::optional<double> hours = hoursIn(text)) return tidyNumber(*hours);
    const std::optional<Date> onFirstDay = parseDate("1970-01-01 " + text);
    if (!onFirstDay) refuseCell(cell, "a time of day such as 06:30");
    return tidyNumber(onFirstDay->seconds / 3600);
}

/// Reads "06:00-18:00" or "6 to 18". All day is 0 to 24.
Json hoursOfDayIn(const SheetCell& cell, char decimalPoint) {
    std::string text = lowered(nameIn(cell));
    if (saysNoLimit(cell) || contains(std::array{"24h", "247", "any", "anytime", "allday"}, simplified(text)))
        return {0, 24};
    for (const char* dash : {"–", "—", "..", "to"}) text = replaced(text, dash, "-");
    const std::vector<std::string> sides = split(text, "-");
    if (sides.size() != 2) refuseCell(cell, "a span of clock hours such as 06:00-18:00");
    const bool hasMinutes =
        std::ranges::all_of(sides, [](const std::string& side) { return isDottedTime(side) || !contains(side, '.'); });
    return {jsonNumber(hourOfDayIn({sides[0]}, decimalPoint, hasMinutes)),
            jsonNumber(hourOfDayIn({sides[1]}, decimalPoint, hasMinutes))};
}

}  // namespace

void refuseCell(const SheetCell& cell, const char* expected) {
    const std::string text = nameIn(cell);
    if (cell.kind == SheetCell::Kind::Duration)
        throw InputError(fmt::format("it shows a time of {} hours, which is not {}", text, expected));
    throw InputError(fmt::format("{} is not {}", text.size() > 60 ? "the long text" : "\"" + text + "\"", expected));
}

std::optional<Quantity> quantityIn(const SheetCell& cell, char decimalPoint, const std::string& ownUnit) {
    const std::string text = nameIn(cell);
    if (cell.kind == SheetCell::Kind::Duration) return std::nullopt;
    if (const auto* stored = std::get_if<double>(&cell.value)) return Quantity{*stored, cell.unit};
    const auto written = cell.isText() ? splitNumber(text) : std::nullopt;
    if (!written) return std::nullopt;
    // A date also starts with a number, but the rest of it is not a valid qualifier, so it is rejected here.
    const Qualifiers said = Qualifiers::of(written->unit, ownUnit);
    if (!said.unknown.empty() || said.hoursAheadOfUtc || (said.unit.empty() && !written->unit.empty()))
        return std::nullopt;
    const auto amount = readNumber(written->digits, decimalPoint);
    const Qualifiers beside = Qualifiers::of(cell.unit, ownUnit);
    const bool saysMore = written->unit.empty() || beside.unit.empty() || !beside.unknown.empty();
    return amount
               ? std::optional(Quantity{*amount, saysMore ? trimmed(written->unit + " " + cell.unit) : written->unit})
               : std::nullopt;
}

bool isAtOwnTemperature(const Qualifiers& written, const std::string& ownUnit) {
    constexpr double standard = 15.3;  // Between 15 °C and 60 °F.
    const Qualifiers own = Qualifiers::of(ownUnit);
    const bool isDensity = convertedQuality(1, own.unit, "SG").has_value();
    return !written.celsius || std::abs(*written.celsius - own.celsius.value_or(isDensity ? standard : infinity)) < 0.6;
}

std::string nameIn(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::Fault) throw InputError(textIn(cell));
    return textIn(cell);
}

bool saysNoLimit(const SheetCell& cell) {
    return cell.isText() && contains(std::array{"nolimit", "unlimited"}, simplified(textIn(cell)));
}

std::optional<int> yearIn(const SheetCell& cell) {
    std::string text = cell.kind == SheetCell::Kind::Plain && cell.unit.size() <= 1 ? textIn(cell) + cell.unit : "";
    // A suffix marks the year as actual, estimated or forecast, as in 2027F.
    if (text.size() == 5 && contains(std::string_view("AEFef"), text.back())) text.pop_back();
    // A program that holds its years as decimal numbers writes 2027.0.
    if (text.size() > 5 && contains(std::string_view(".,"), text[4]) &&
        text.find_first_not_of('0', 5) == std::string::npos)
        text.erase(4);
    if (text.size() != 4 || text.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
    return text >= "1950" && text < "2200" ? std::optional(std::stoi(text)) : std::nullopt;
}

std::string unitOfProperty(const Json& caseFile, const std::string& id) {
    for (const Json& property : member(caseFile, "properties")) {
        if (textAt(property, "id") != id) continue;
        const std::string unit = unitOf(property);
        if (blendingRuleOf(property) == BlendingRule::ApiGravity && !isQualityUnit(unit)) return "API";
        const std::string temperature = splitOffQualifiers(id).second;
        return unit.empty() || !temperature.starts_with('@') || Qualifiers::of(unit).celsius
                   ? unit
                   : fmt::format("{} {}", unit, temperature);
    }
    return {};
}

CellReader CellReader::of(const Json& caseFile, LocaleFormat spelling, Notes* notes) {
    const std::optional<double> length = numberAt(caseFile, "period_length");
    CellReader reader{spelling, Units::of(caseFile), Calendar::of(caseFile), length > 0 ? length : std::nullopt, notes};
    reader.hasInflation = numberAt(caseFile, "inflation") > 0;
    return reader;
}

void CellReader::note(const std::string& words) const {
    if (notes != nullptr) notes->emplace_back(words);
}

Qualifiers CellReader::understood(const std::string& written, const std::string& ownUnit) const {
    Qualifiers qualifiers = Qualifiers::of(written, ownUnit);
    if (const std::string& words = qualifiers.unknown; !words.empty())
        answers.choose(
            subject, fmt::format("\"{}\" is not understood, and may change what the number means", words),
            {{"ignore " + replaced(words, "=", " "),
              fmt::format("It changes nothing{}",
                          qualifiers.unit.empty() && !ownUnit.empty() ? ", and the numbers are in " + ownUnit : "")}});
    return qualifiers;
}

double CellReader::number(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const {
    if (!attribute.qualityUnit.empty()) return quality(cell, unit, attribute.qualityUnit);
    if (attribute.isClockHours) return hourOfDayIn(cell, spelling.decimalPoint);
    const std::optional<Quantity> quantity = quantityIn(cell, spelling.decimalPoint, units.label(attribute.unit));
    if (attribute.namesAPeriod() && calendar && periodLength && (!quantity || yearIn(cell))) {
        understood(unit, {});
        return periodNamed(cell, attribute, *this);
    }
    if (!quantity) {
        if (attribute.isInstant)
            return tidyNumber(timeOfDate(cell, unit, "a time or a date") + restOfItsDay(cell, attribute, *this));
        const auto hours =
            cell.kind == SheetCell::Kind::Duration ? std::get<double>(cell.value) : hoursIn(textIn(cell));
        if (!hours || attribute.unit != "time") refuseCell(cell, "a number");
        understood(unit, units.time);
        return tidyNumber(*hours * conversionFactor("h", "time", units));
    }
    const double amount = quantity->amount;
    const bool isSerialOrPacked = (amount > 40000 && amount < 60000) || (amount > 2e7 && amount < 2.1e7);
    if (attribute.isInstant && calendar && isSerialOrPacked && calendar->unitSeconds() >= 3600)
        throw InputError(
            fmt::format("{} seems to be a date written as a number: write it as year-month-day", textIn(cell)));
    if (const std::string text = textIn(cell);
        attribute.isInstant && calendar && text.size() == 5 && text[0] == '0' && text[2] == '.')
        throw InputError(fmt::format("{} seems to be a day and a month: write it with its year", text));
    const double result = inOwnUnit(*quantity, cell.scale, unit, attribute, *this);
    if (!std::isfinite(result)) refuseCell(cell, "a number of a usable size");
    return result == amount ? amount : tidyNumber(result).get<double>();
}

double CellReader::quality(const SheetCell& cell, const std::string& unit, const std::string& ownUnit) const {
    const std::optional<Quantity> quantity = quantityIn(cell, spelling.decimalPoint, ownUnit);
    if (!quantity) refuseCell(cell, "a number");
    const Qualifiers ofCell = understood(quantity->unit, ownUnit);
    const Qualifiers ofHeader = understood(unit, ownUnit);
    for (const Qualifiers& said : {ofCell, ofHeader})
        if (!isAtOwnTemperature(said, ownUnit))
            answers.choose(subject,
                           fmt::format("it is stated at {:.3g} °C, but the property's unit is \"{}\"",
                                       said.celsius.value_or(0), ownUnit),
                           {{"any temperature", "Take it as it stands"}});
    std::string written =
        ofCell.unit.empty() || (ofCell.unit == "%" && contains(ofHeader.unit, '%')) ? ofHeader.unit : ofCell.unit;
    const double amount = quantity->amount * cell.scale;
    if (written.empty() && ownUnit == "SG" && amount >= 500 && amount <= 1200) written = "kg/m³";
    if (written.empty()) return amount;
    if (ownUnit.empty()) {
        answers.choose(subject, fmt::format("it is in {}, but the property has no unit to convert that to", written),
                       {{"same unit", "The case's values are in " + written + " too"}});
        return amount;
    }
    const Qualifiers own = Qualifiers::of(ownUnit);
    const std::optional<double> result =
        convertedQuality(amount, written, own.unit.empty() || written == ownUnit ? ownUnit : own.unit);
    if (!result) throw InputError(fmt::format("it is in {}, but the property's unit is \"{}\"", written, ownUnit));
    if (!std::isfinite(*result)) refuseCell(cell, "a number of a usable size");
    return *result == amount ? *result : tidyNumber(*result).get<double>();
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
            if (const std::optional<int> year = yearIn(cell)) return fmt::format("{}-01-01", *year);
            const crudeline::Date date = dateIn(cell, spelling.dayOrder, "a date");
            return isoText(date).starts_with(text) || replaced(isoText(date), " ", "T").starts_with(text)
                       ? text
                       : isoText(date).substr(0, isoText(date).ends_with(" 00:00") ? 10 : std::string::npos);
        }
        case Number:
        case Count: return jsonNumber(number(cell, attribute, unit));
        default: break;
    }
    if (attribute.isClockHours) return hoursOfDayIn(cell, spelling.decimalPoint);
    if (word == emptyMark)
        return attribute.type == NumberById || attribute.type == RangeById ? Json::object() : Json::array();
    if (attribute.type == References) return split(contains(text, ';') ? text : replaced(text, ", ", ";"), ";");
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
