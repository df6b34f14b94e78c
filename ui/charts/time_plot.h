#pragma once

#include <QHBoxLayout>
#include <QKeyEvent>

#include "charts/legend.h"
#include "charts/time_axis.h"

class QCPPainter;
class QCustomPlot;

namespace crudeline::ui {

/// The base class of the charts. It provides the theme and the time axis: Ctrl+wheel, + and − zoom, a drag pans, and
/// Home or a double click resets the view.
class TimePlot : public QWidget {
    Q_OBJECT

public:
    TimePlot();

    void share(SharedTimeAxis& axis);
    /// Draws the chart and its legend anew in this box.
    void print(QCPPainter& painter, QRect box);

protected:
    QCustomPlot& plot() const { return *plot_; }
    /// Empties the plot, and gives it the theme's colours and this horizontal axis.
    void prepare(Range span, const QString& label, bool wholeNumbers, const DateLabels& dates);
    Legend& legend() const { return *legend_; }
    QHBoxLayout& besidePlot() const { return *plotRow_; }
    /// Null for a chart that does not zoom.
    SharedTimeAxis* axis() const { return shared_; }
    /// Shows the tooltip for this point of the plot.
    void explain(QPoint position) const;

    bool eventFilter(QObject* watched, QEvent* event) override;
    virtual QString tipAt(QPoint position) const = 0;
    virtual void clickedAt(QPoint /*position*/) {}
    /// These let a subclass handle an event first. Each returns whether it consumed the event.
    virtual bool takesMouse(const QMouseEvent& /*event*/) { return false; }
    virtual bool takesKey(const QKeyEvent& /*event*/) { return false; }
    virtual bool takesWheel(const QWheelEvent& /*event*/) { return false; }
    /// Called just before the plot is drawn with this height.
    virtual void fitTo(int /*height*/) {}

private:
    bool handleKey(const QKeyEvent& key);
    void handleMouse(const QMouseEvent& mouse);

    Legend* legend_ = new Legend;
    QCustomPlot* plot_;
    QHBoxLayout* plotRow_ = new QHBoxLayout;
    SharedTimeAxis* shared_ = nullptr;
    QPoint pressedAt_;
    Range pressedSpan_{0, 1};
};

}  // namespace crudeline::ui
