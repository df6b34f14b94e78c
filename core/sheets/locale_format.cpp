#include "sheets/locale_format.h"

#include <fmt/format.h>

#include <charconv>

#include "common/indices.h"
#include "common/text.h"
#include "common/unit_names.h"

namespace crudeline {
namespace {

/// Parses the text as a number with this decimal mark. Digits may be grouped by the other mark, a space or an
/// apostrophe, in threes or in the Indian way.
std::optional<double> numberWith(std::string text, char mark) {
    // Full-width digits and marks.
    if (text.starts_with("\xEF\xBC")) text = folded(text);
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

bool isNumber(const std::string& text) {
    return numberWith(text, '.') || numberWith(text, ',');
}

}  // namespace

std::optional<WrittenNumber> splitNumber(const std::string& text) {
    constexpr size_t longestQuantity = 60;
    if (isNumber(text)) return WrittenNumber{text, {}};
    size_t first = text.find_first_of("0123456789");
    if (first == std::string::npos || text.size() > longestQuantity) return std::nullopt;
    // Accountants write a negative number in brackets.
    if (text.starts_with('(') && text.ends_with(')')) return splitNumber("-" + text.substr(1, text.size() - 2));
    if (first > 0 && contains(std::string_view(".,"), text[first - 1])) --first;
    const std::string before = replaced(text.substr(0, first), "−", "-");
    const std::string sign = contains(before, '-') ? "-" : "";
    const std::string currency = trimmed(replaced(replaced(before, "-", ""), "+", ""));
    if (std::ranges::count(before, '-') > 1 || (!currency.empty() && !isBareCurrency(currency))) return std::nullopt;
    for (size_t end = text.size(); end > first; --end)
        if (const std::string digits = text.substr(first, end - first); isNumber(digits))
            return WrittenNumber{sign + digits, currency + trimmed(text.substr(end))};
    return std::nullopt;
}

std::optional<double> hoursIn(const std::string& text) {
    const std::vector<std::string> parts = split(text, ":");
    if (parts.size() < 2 || parts.size() > 3 || text.size() > 16 ||
        text.find_first_not_of("0123456789:") != std::string::npos)
        return std::nullopt;
    return std::stod(parts[0]) + std::stod(parts[1]) / 60 + (parts.size() > 2 ? std::stod(parts[2]) / 3600 : 0);
}

void LocaleDetector::look(const SheetCell& cell) {
    if (!cell.isText()) return;
    const std::string text = textIn(cell);
    if (const auto written = splitNumber(text); written && (written->unit.empty() || isKnownUnit(written->unit))) {
        const bool hasPoint = numberWith(written->digits, '.').has_value();
        if (hasPoint != numberWith(written->digits, ',').has_value()) marks_.at(hasPoint ? 0 : 1) = true;
    }
    if (const DayOrder order = dayOrderOf(text); order != DayOrder::Unknown)
        orders_.at(order == DayOrder::DayFirst ? 0 : 1) = true;
}

LocaleFormat LocaleDetector::spelling(LocaleFormat otherwise) const {
    if (marks_[0] || marks_[1]) otherwise.decimalPoint = marks_[0] == marks_[1] ? '\0' : marks_[0] ? '.' : ',';
    if (orders_[0] || orders_[1])
        otherwise.dayOrder = orders_[0] == orders_[1] ? DayOrder::Unknown
                             : orders_[0]             ? DayOrder::DayFirst
                                                      : DayOrder::MonthFirst;
    return otherwise;
}

LocaleFormat LocaleFormat::orElse(LocaleFormat other) const {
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
                        text, std::min(*withPoint, *withComma), std::max(*withPoint, *withComma)),
            {{fmt::format("{}: the decimal mark is a point", *withPoint), "--decimal", "point"},
             {fmt::format("{}: the decimal mark is a comma", *withComma), "--decimal", "comma"}});
    return decimalPoint == '.' ? withPoint : withComma;
}

}  // namespace crudeline
