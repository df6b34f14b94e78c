#pragma once

#include <functional>

#include "charts/legend.h"
#include "charts/time_plot.h"

namespace crudeline::ui {

struct GanttBar {
    std::string lane;  ///< The id of its item.
    Range time;
    int activity;  ///< Its entry in the legend.
    QString text = {};
    QString tip = {};
    std::string otherId = {};  ///< The item at its other end.
};

struct Gantt {
    QString axisLabel;
    Range span{0, 1};
    bool wholeNumbers = false;
    std::vector<std::string> lanes = {};
    std::vector<LegendEntry> activities = {};  ///< Those with a patterned brush lie behind the others.
    std::vector<GanttBar> bars = {};
};

class GanttChart : public TimePlot {
    Q_OBJECT

public:
    /// `isSelected` says which items to mark.
    explicit GanttChart(std::function<bool(const std::string&)> isSelected);

    void setGantt(Gantt gantt);
    const Gantt& gantt() const { return gantt_; }
    void redraw();

    /// Where a bar is drawn, in the plot's pixels.
    QRectF boxOf(int bar) const;

signals:
    void itemClicked(const QString& id);

protected:
    QString tipAt(QPoint position) const override;
    void clickedAt(QPoint position) override;

private:
    class Painting;

    bool isBackdrop(const GanttBar& bar) const {
        return gantt_.activities[bar.activity].brush.style() != Qt::SolidPattern;
    }
    /// Puts bars that overlap into rows, and returns the lane's height.
    double packLane(const std::string& lane, double top);
    void paint(QPainter& painter) const;
    void paintBar(QPainter& painter, int bar) const;
    int barAt(QPoint position) const;

    std::function<bool(const std::string&)> isSelected_;
    Legend* legend_ = new Legend;
    Gantt gantt_;
    std::vector<double> laneEdges_;
    std::vector<Range> barRows_;
};

}  // namespace crudeline::ui
