#pragma once

#include <QWidget>

#include "charts/legend.h"
#include "common/numbers.h"

class QCustomPlot;

namespace crudeline::ui {

/// The stretch of time that several charts show, so that they zoom together.
class SharedTimeAxis : public QObject {
    Q_OBJECT

public:
    /// Empty for the whole horizon.
    std::optional<Range> visible;

signals:
    void changed();
};

/// The dates of a time axis. It has no `label` where the case has no start date.
struct DateLabels {
    std::function<QString(double)> label = {};
    /// With the length of a day, the ticks are dates alone, and fall on midnights or hours. Without it, a date stands
    /// under each number.
    double day = 0;
    double midnight = 0;
};

/// What the charts share: the theme, and a time axis that Ctrl+wheel zooms, a drag pans and a double click resets.
class TimePlot : public QWidget {
    Q_OBJECT

public:
    TimePlot();
    void share(SharedTimeAxis& axis);

    /// The chart with its legend, drawn anew at this size with twice the pixels.
    QImage image(QSize size) const;

protected:
    QCustomPlot& plot() const { return *plot_; }
    /// Empties the plot, and gives it the theme's colours and this horizontal axis.
    void prepare(Range span, const QString& label, bool wholeNumbers, const DateLabels& dates);
    Legend& legend() const { return *legend_; }
    bool eventFilter(QObject* watched, QEvent* event) override;

    virtual QString tipAt(QPoint position) const = 0;
    virtual void clickedAt(QPoint /*position*/) {}
    /// Sees each mouse event first. Returns whether it took it.
    virtual bool takesMouse(const QMouseEvent& /*event*/) { return false; }

private:
    void showSpan(std::optional<Range> visible);

    Legend* legend_ = new Legend;
    QCustomPlot* plot_;
    SharedTimeAxis* shared_ = nullptr;
    Range span_{0, 1};
    QPoint pressedAt_;
    Range pressedSpan_{0, 1};
};

}  // namespace crudeline::ui
