#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "common/json.h"

namespace crudeline {

/// A date and a time of day on the site's own clock, which has no zone and no summer time.
struct Date {
    double seconds = 0;  ///< Seconds since the start of 1970.

    auto operator<=>(const Date&) const = default;
};

/// Formats a date as "2026-12-21 06:00". Seconds are added unless they are 0.
std::string isoText(Date date);

inline Date toTheMinute(Date date) {
    return {60 * std::round(date.seconds / 60)};
}

/// Says whether a date such as 01/02/2026 has the day or the month first.
enum class DayOrder { Unknown, DayFirst, MonthFirst };

/// Parses 2026-12-21, 21.12.2026, 12/21/26 and 21 Dec 2026, each with or without a time such as 18:30 or 6:30 PM.
/// Returns nothing if the text is not a date. Throws InputError if the order of day and month is ambiguous.
std::optional<Date> parseDate(const std::string& text, DayOrder order = DayOrder::Unknown);

/// Infers the order of a date with slashes or dashes from a number above 12, which must be the day.
DayOrder dayOrderOf(const std::string& text);

/// Turns the times of a case into dates, and back. Months, quarters and years follow the calendar.
class Calendar {
public:
    /// Returns nothing if the case has no `start_date`, or if its unit of time is unknown.
    static std::optional<Calendar> of(const Json& caseFile);

    Date dateAt(double time) const;
    double timeAt(Date date) const;
    double unitSeconds() const { return unitSeconds_; }

private:
    Calendar(Date start, double unitSeconds) : start_(start), unitSeconds_(unitSeconds) {}
    double monthsInUnit() const;
    double afterMonths(double months) const;

    Date start_;
    double unitSeconds_;
};

}  // namespace crudeline
