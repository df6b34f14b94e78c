#include "common/calendar.h"

#include <fmt/format.h>

#include <array>
#include <chrono>

#include "common/indices.h"
#include "common/problems.h"
#include "common/text.h"
#include "common/units.h"

namespace crudeline {
namespace {

namespace chrono = std::chrono;

constexpr double secondsInADay = 86400;
constexpr double secondsInAMonth = 365.25 * secondsInADay / 12;

/// Dates are clamped to this distance from 1970, so that the year stays within the range of std::chrono.
constexpr double farthestSeconds = 2.5e11;

chrono::year_month_day dayOf(double seconds) {
    return chrono::sys_days(chrono::days(static_cast<int>(std::floor(seconds / secondsInADay))));
}

double startOf(chrono::year_month_day day) {
    return static_cast<double>(chrono::sys_days(day).time_since_epoch().count()) * secondsInADay;
}

int monthNamed(const std::string& word) {
    constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
    for (const int month : indices(names))
        if (word.size() >= 3 && names.at(month).starts_with(word)) return month + 1;
    return 0;
}

bool isFiller(const std::string& word) {
    constexpr std::array<std::string_view, 7> days{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};
    return contains(std::array{"t", "z", "st", "nd", "rd", "th", "at"}, word) ||
           std::ranges::any_of(days, [&](std::string_view day) { return word.size() >= 3 && day.starts_with(word); });
}

/// A date as it is written, before its numbers are given their meaning.
struct DateParts {
    std::vector<int> numbers;
    std::vector<int> clock;
    int namedMonth = 0;
    bool yearFirst = false;
    bool dotted = false;
    int numbersBeforeMonth = 0;
    size_t lastDigits = 0;  ///< The length of the last number that is not part of the time of day.
    int dashes = 0;
    std::string halfOfDay;
};

std::optional<DateParts> partsOf(const std::string& written) {
    const std::string text = lowered(trimmed(written));
    DateParts parts;
    for (size_t at = 0; at < text.size();) {
        const size_t digits = std::min(text.find_first_not_of("0123456789", at), text.size());
        const size_t letters = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", at), text.size());
        if (digits > at + 6) return std::nullopt;
        if (digits > at) {
            const bool inClock = !parts.clock.empty() || text[digits] == ':' || parts.numbers.size() == 3;
            if (parts.numbers.empty() && !inClock) {
                parts.yearFirst = digits - at == 4;
                parts.dotted = text[digits] == '.';
            }
            // A fourth number after a dash or a slash, as in 2027-03-03/05, ends a range of days and is not an hour.
            if (inClock && parts.clock.empty() && text[digits] != ':' &&
                contains(std::string_view("-/"), trimmed(text.substr(0, at)).back()))
                return std::nullopt;
            if (!inClock) parts.lastDigits = digits - at;
            (inClock ? parts.clock : parts.numbers).push_back(std::stoi(text.substr(at, digits - at)));
        } else if (const std::string word = text.substr(at, letters - at); word == "am" || word == "pm") {
            parts.halfOfDay = word;
        } else if (monthNamed(word) > 0) {
            if (std::exchange(parts.namedMonth, monthNamed(word)) > 0) return std::nullopt;
            parts.numbersBeforeMonth = count(parts.numbers);
        } else if (word.empty() ? !contains(std::string_view(parts.clock.empty() ? " -/.,:" : " .:"), text[at])
                                : !isFiller(word)) {
            return std::nullopt;
        }
        if (text[at] == '-' || text[at] == '/') ++parts.dashes;
        at = std::max({digits, letters, at + 1});
    }
    if (count(parts.numbers) != (parts.namedMonth > 0 ? 2 : 3) || parts.clock.size() > 4) return std::nullopt;
    // "3-5 Mar" and "Mar 10-12" are ranges of days, and have no year.
    const bool hasYear = parts.yearFirst || parts.lastDigits == 4 ||
                         (parts.lastDigits == 2 &&
                          (parts.numbersBeforeMonth == 1 || (parts.numbersBeforeMonth == 0 && parts.dashes != 1)));
    if (parts.namedMonth > 0 && !hasYear) return std::nullopt;
    return parts;
}

DayOrder orderOf(const DateParts& parts) {
    if (parts.yearFirst || parts.namedMonth > 0) return DayOrder::Unknown;
    if (parts.numbers[0] > 12) return DayOrder::DayFirst;
    return parts.numbers[1] > 12 ? DayOrder::MonthFirst : DayOrder::Unknown;
}

}  // namespace

std::string isoText(Date date) {
    const double seconds = std::round(std::clamp(date.seconds, -farthestSeconds, farthestSeconds));
    const chrono::year_month_day day = dayOf(seconds);
    const int ofDay = static_cast<int>(seconds - startOf(day));
    return fmt::format("{:04}-{:02}-{:02} {:02}:{:02}{}", int{day.year()}, unsigned{day.month()}, unsigned{day.day()},
                       ofDay / 3600, ofDay / 60 % 60, ofDay % 60 == 0 ? "" : fmt::format(":{:02}", ofDay % 60));
}

DayOrder dayOrderOf(const std::string& text) {
    const auto parts = partsOf(text);
    return parts && !parts->dotted ? orderOf(*parts) : DayOrder::Unknown;
}

std::optional<Date> parseDate(const std::string& text, DayOrder order) {
    auto parts = partsOf(text);
    if (!parts) return std::nullopt;
    std::vector<int>& n = parts->numbers;
    if (parts->namedMonth > 0) {
        n.insert(n.begin() + 1, parts->namedMonth);
    } else if (!parts->yearFirst && !parts->dotted) {
        if (orderOf(*parts) != DayOrder::Unknown) order = orderOf(*parts);
        if (order == DayOrder::Unknown && n[0] != n[1])
            throw InputError(
                fmt::format("\"{}\" may have the day or the month first: write it as year-month-day", text),
                {{"The day comes first", "--dates", "day-first"}, {"The month comes first", "--dates", "month-first"}});
        if (order == DayOrder::MonthFirst) std::swap(n[0], n[1]);
    }
    if (!parts->yearFirst) std::swap(n[0], n[2]);
    std::vector<int>& clock = parts->clock;
    clock.resize(3);
    if (!parts->halfOfDay.empty() && clock[0] <= 12) clock[0] = clock[0] % 12 + (parts->halfOfDay == "pm" ? 12 : 0);
    const int ofDay = std::min(clock[0], 25) * 3600 + clock[1] * 60 + clock[2];
    if (n[0] > 9999 || n[1] > 12 || n[2] > 31 || clock[1] > 59 || clock[2] > 59 || ofDay > secondsInADay)
        return std::nullopt;
    const auto day = chrono::year(n[0] < 100 ? n[0] + 2000 : n[0]) / n[1] / n[2];
    return day.ok() ? std::optional(Date{startOf(day) + ofDay}) : std::nullopt;
}

std::optional<Calendar> Calendar::of(const Json& caseFile) {
    const std::string start = textAt(caseFile, "start_date");
    const auto unit = start.empty() ? std::nullopt : unitSize("time", Units::of(caseFile).time);
    const auto date = unit ? parseDate(start, DayOrder::DayFirst) : std::nullopt;
    return date ? std::optional(Calendar(*date, *unit)) : std::nullopt;
}

double Calendar::monthsInUnit() const {
    return unitSeconds_ / secondsInAMonth;
}

double Calendar::afterMonths(double months) const {
    const chrono::year_month_day first = dayOf(start_.seconds);
    auto day = first + chrono::months(static_cast<int>(std::clamp(months, -1e5, 1e5)));
    if (!day.ok()) day = day.year() / day.month() / chrono::last;
    return startOf(day) + start_.seconds - startOf(first);
}

Date Calendar::dateAt(double time) const {
    if (monthsInUnit() < 1) return {start_.seconds + time * unitSeconds_};
    const double months = time * monthsInUnit();
    const double whole = std::floor(months + 1e-9);
    return {std::lerp(afterMonths(whole), afterMonths(whole + 1), months - whole)};
}

double Calendar::timeAt(Date date) const {
    if (monthsInUnit() < 1) return (date.seconds - start_.seconds) / unitSeconds_;
    double whole = std::floor((date.seconds - start_.seconds) / secondsInAMonth) + 1;
    for (int step = 0; step < 4 && afterMonths(whole) > date.seconds; ++step) --whole;
    const double length = std::max(secondsInADay, afterMonths(whole + 1) - afterMonths(whole));
    return (whole + (date.seconds - afterMonths(whole)) / length) / monthsInUnit();
}

}  // namespace crudeline
