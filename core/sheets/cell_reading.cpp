#include "sheets/cell_reading.h"

#include <fmt/format.h>

#include <charconv>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/sheet.h"
#include "sheets/table_shapes.h"

namespace crudeline {
namespace {

/// The number, if the text is one with this decimal mark. Thousands may be set off by the other mark, a space or an
/// apostrophe, in threes or in the Indian way.
std::optional<double> numberWith(std::string text, char mark) {
    for (const char* separator : {"\u00A0", "\u202F", "\u2009", "'", "’", mark == '.' ? "," : "."})
        text = replaced(text, separator, " ");
    text = replaced(text, "−", "-");
    if (text.starts_with('+')) text.erase(0, 1);
    const size_t first = text.starts_with('-') ? 1 : 0;
    const std::string whole = text.substr(first, text.find_first_not_of("0123456789 ", first) - first);
    if (contains(whole, ' ')) {
        const std::vector<std::string> groups = split(whole, " ");
        if (count(groups) != std::ranges::count(whole, ' ') + 1 || whole.starts_with('0') ||
            groups.front().size() > 3 || groups.back().size() != 3)
            return std::nullopt;
        for (const int i : Span(1, count(groups)))
            if (groups[i].size() != 3 && groups[i].size() != 2) return std::nullopt;
        text.replace(first, whole.size(), replaced(whole, " ", ""));
    }
    std::ranges::replace(text, mark, '.');
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(number) ? std::optional(number)
                                                                                             : std::nullopt;
}

std::string withoutPercent(const std::string& text) {
    return text.ends_with('%') ? trimmed(text.substr(0, text.size() - 1)) : text;
}

/// A duration such as 8:30.
std::optional<double> hoursIn(const std::string& text) {
    const std::vector<std::string> parts = split(text, ":");
    if (parts.size() < 2 || parts.size() > 3 || text.size() > 16 ||
        text.find_first_not_of("0123456789:") != std::string::npos)
        return std::nullopt;
    return std::stod(parts[0]) + std::stod(parts[1]) / 60 + (parts.size() > 2 ? std::stod(parts[2]) / 3600 : 0);
}

[[noreturn]] void refuseCell(const Cell& cell, const char* expected) {
    const std::string text = cellText(cell);
    throw InputError(fmt::format("{} is not {}", text.size() > 60 ? "the long text" : "\"" + text + "\"", expected));
}

Date dateIn(const Cell& cell, DayOrder order, const char* expected) {
    if (const auto* date = std::get_if<Date>(&cell)) return *date;
    if (const auto date = parseDate(textIn(cell), order)) return *date;
    refuseCell(cell, expected);
}

}  // namespace

void SpellingClues::look(const Cell& cell) {
    if (!std::holds_alternative<std::string>(cell)) return;
    const std::string text = withoutPercent(textIn(cell));
    const std::array reads{numberWith(text, '.').has_value(), numberWith(text, ',').has_value()};
    if (reads[0] != reads[1]) marks_.at(reads[0] ? 0 : 1) = true;
    if (const DayOrder order = dayOrderOf(text); order != DayOrder::Unknown)
        orders_.at(order == DayOrder::DayFirst ? 0 : 1) = true;
}

Spelling SpellingClues::spelling(Spelling otherwise) const {
    if (marks_[0] || marks_[1]) otherwise.decimalPoint = marks_[0] == marks_[1] ? '\0' : marks_[0] ? '.' : ',';
    if (orders_[0] || orders_[1])
        otherwise.dayOrder = orders_[0] == orders_[1] ? DayOrder::Unknown
                             : orders_[0]             ? DayOrder::DayFirst
                                                      : DayOrder::MonthFirst;
    return otherwise;
}

Spelling Spelling::orElse(Spelling other) const {
    return {decimalPoint != 0 ? decimalPoint : other.decimalPoint,
            dayOrder != DayOrder::Unknown ? dayOrder : other.dayOrder};
}

std::optional<double> readNumber(const std::string& text, char decimalPoint) {
    const std::optional<double> withPoint = numberWith(text, '.');
    const std::optional<double> withComma = numberWith(text, ',');
    if (!withPoint || !withComma || *withPoint == *withComma) return withPoint ? withPoint : withComma;
    if (decimalPoint == 0)
        throw InputError(
            fmt::format("\"{}\" may mean {} or {}, and no other cell tells which: write it without a thousands "
                        "separator, or give the decimal mark",
                        text, std::min(*withPoint, *withComma), std::max(*withPoint, *withComma)));
    return decimalPoint == '.' ? withPoint : withComma;
}

std::string textIn(const Cell& cell) {
    if (const auto* number = std::get_if<double>(&cell)) return fmt::format("{}", *number);
    return unguarded(cellText(cell));
}

double CellReader::number(const Cell& cell, const Attribute& attribute, const std::string& unit) const {
    const std::string text = textIn(cell);
    const bool isFraction = attribute.allowed.high <= 10;
    const bool isPercentage = isFraction && text.ends_with('%');
    const auto* stored = std::get_if<double>(&cell);
    const auto number =
        stored != nullptr ? *stored : readNumber(isPercentage ? withoutPercent(text) : text, spelling.decimalPoint);
    if (!number) {
        if (const auto hours = hoursIn(text); hours && attribute.unit == "time" && !attribute.isInstant)
            return tidyNumber(*hours * conversionFactor("h", "time", units));
        if (!attribute.isInstant) refuseCell(cell, "a number");
        const Date date = dateIn(cell, spelling.dayOrder, "a time or a date");
        if (!calendar)
            throw InputError(fmt::format("\"{}\" is a date, but the case has no start date to count it from", text));
        return tidyNumber(calendar->timeAt(date));
    }
    const bool isSerialOrPacked = (*number > 40000 && *number < 60000) || (*number > 2e7 && *number < 2.1e7);
    if (attribute.isInstant && calendar && isSerialOrPacked && calendar->unitSeconds() >= 3600)
        throw InputError(fmt::format("{} seems to be a date written as a number: write it as year-month-day", text));
    double factor = isPercentage ? 0.01 : 1;
    if (!unit.empty() && !isPercentage && (isFraction || !attribute.unit.empty()))
        factor = conversionFactor(unit, attribute.unit, units);
    if (!std::isfinite(*number * factor)) refuseCell(cell, "a number of a usable size");
    return factor == 1 ? *number : tidyNumber(*number * factor).get<double>();
}

double CellReader::quality(const Cell& cell, const std::string& unit, const std::string& ownUnit) const {
    const std::string text = textIn(cell);
    const std::string written = text.ends_with('%') && !contains(unit, '%') ? "%" : unit;
    const auto size = [](const std::string& label) {
        return contains(label, '%') ? 1e4 : lowered(label).find("ppm") != std::string::npos ? 1 : notANumber;
    };
    const bool isSame =
        written.empty() || lowered(written) == lowered(ownUnit) || (ownUnit.empty() && !text.ends_with('%'));
    const double factor = isSame ? 1 : size(written) / size(ownUnit);
    if (std::isnan(factor))
        throw InputError(fmt::format("it is in {}, but the property's unit is \"{}\"", written, ownUnit));
    const double value =
        number(text.ends_with('%') ? withoutPercent(text) : cell, Attribute{{}, {}, ValueType::Number, {}, {}}, {});
    return factor == 1 ? value : tidyNumber(value * factor).get<double>();
}

Json CellReader::value(const Cell& cell, const Attribute& attribute, const std::string& unit) const {
    using enum ValueType;
    const std::string text = textIn(cell);
    const std::string word = lowered(text);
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
    if (attribute.type != Series)
        throw InputError(attribute.key + " cannot stand in one cell: it has a table of its own");
    if (!contains(text, ';')) return jsonNumber(number(cell, attribute, unit));
    Json series = Json::array();
    for (const std::string& part : split(text, ";")) series.push_back(jsonNumber(number(part, attribute, unit)));
    return series;
}

}  // namespace crudeline
