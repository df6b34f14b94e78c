#include "refinery/date_labels.h"

#include <QDateTime>
#include <QLocale>

namespace crudeline::ui {

DateLabels datesOn(const refinery::Case& plant) {
    if (!plant.calendar) return {};
    const auto label = [calendar = *plant.calendar](double time) {
        const QDateTime date = QDateTime::fromSecsSinceEpoch(std::llround(calendar.dateAt(time).seconds), Qt::UTC);
        return QLocale().toString(date, date.time() == QTime(0, 0) ? "d MMM" : "d MMM HH:mm");
    };
    constexpr double day = 86400;
    if (plant.calendar->unitSeconds() > 7 * day) return {label};
    return {label, day / plant.calendar->unitSeconds(),
            plant.calendar->timeAt({day * std::floor(plant.calendar->dateAt(0).seconds / day)})};
}

}  // namespace crudeline::ui
