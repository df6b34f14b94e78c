#pragma once

#include <QToolBar>
#include <functional>
#include <optional>

#include "common/numbers.h"

namespace crudeline::ui {

/// The stretch of time that several charts show, so that they zoom together.
class SharedTimeAxis : public QObject {
    Q_OBJECT

public:
    Range whole{0, 1};

    bool isZoomed() const { return zoomed_.has_value(); }
    Range visible() const { return zoomed_.value_or(whole); }
    /// Shows this time range, clamped to `whole`. With nullopt, shows the whole range.
    void show(std::optional<Range> stretch);
    /// A factor above 1 enlarges. The time `anchor`, or else the middle, stays where it is.
    void zoom(double factor, std::optional<double> anchor = {});
    void shift(double by) { show(Range{visible().low + by, visible().high + by}); }
    void reveal(double time);

signals:
    void changed();

private:
    std::optional<Range> zoomed_;
};

/// Buttons that zoom in, zoom out and show the whole horizon.
QToolBar* zoomButtons(SharedTimeAxis& axis);

/// The dates on a time axis. `label` is empty if the case has no start date.
struct DateLabels {
    std::function<QString(double)> label = {};
    /// The length of a day in axis units. If it is set, the ticks show only dates, and fall on midnights or hours.
    /// Otherwise a date is shown under each number.
    double day = 0;
    double monday = 0;  ///< A time at which a week starts.
    std::function<QString(double)> tick = {};
};

}  // namespace crudeline::ui
