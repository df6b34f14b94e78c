#include "field/period_axis.h"

#include <QDate>

#include "style/text.h"

namespace crudeline::ui {

Range periodsSpan(const field::Case& realisation) {
    return {firstEdge, realisation.periods + firstEdge};
}

DateLabels datesOn(const field::Case& realisation) {
    if (!realisation.calendar) return {};
    return {[calendar = *realisation.calendar, length = realisation.periodLength](double tick) {
        // A tick stands in the middle of its period. So it gets the period's name, or else the date of that middle.
        const auto dayAt = [&](double at) {
            return QDate::fromString(formatDate(calendar.dateAt((at - 0.5) * length)).left(10), Qt::ISODate);
        };
        const QDate first = dayAt(std::round(tick) - 0.5);
        const QDate next = dayAt(std::round(tick) + 0.5);
        const auto lasts = [&](int months) {
            return first.day() == 1 && (first.month() - 1) % months == 0 && first.addMonths(months) == next;
        };
        if (lasts(12)) return QString::number(first.year());
        if (lasts(3)) return QString("Q%1 %2").arg(1 + first.month() / 3).arg(first.year());
        return (lasts(1) ? first : dayAt(tick))
            .toString(lasts(1) || first.daysTo(next) > 360 ? "yyyy-MM" : "yyyy-MM-dd");
    }};
}

}  // namespace crudeline::ui
