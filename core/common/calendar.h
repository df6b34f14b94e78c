#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "common/json.h"

namespace crudeline {

/// A date and a time of day on the site's own clock, which has no zone and no summer time.
struct Date {
    double seconds = 0;  ///< Since the start of 1970.

    auto operator<=>(const Date&) const = default;
};

/// "2026-12-21 06:00", with the seconds where it has any.
std::string isoText(Date date);

inline Date toTheMinute(Date date) {
    return {60 * std::round(date.seconds / 60)};
}

/// How 01/02/2026 is meant.
enum class DayOrder { Unknown, DayFirst, MonthFirst };

/// Takes 2026-12-21, 21.12.2026, 12/21/26 and 21 Dec 2026, each with or without a time such as 18:30 or 6:30 PM.
/// Nothing where the text is no date. Throws InputError where it could be either of two.
std::optional<Date> parseDate(const std::string& text, DayOrder order = DayOrder::Unknown);

/// The order that a date with slashes or dashes gives away by a day above 12.
DayOrder dayOrderOf(const std::string& text);

/// Turns the times of a case into dates, and back. Months, quarters and years follow the calendar.
class Calendar {
public:
    /// Nothing where the case has no `start_date`, or a unit of time that is not known.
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
