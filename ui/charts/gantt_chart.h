#pragma once

#include <array>
#include <functional>

#include "charts/time_plot.h"

namespace crudeline::ui {

struct GanttBar {
    std::string lane;  ///< The id of its item.
    Range time;
    int activity;  ///< Its entry in the legend.
    QString text = {};
    QString tip = {};
    std::string otherId = {};            ///< The item at its other end.
    int row = -1;                        ///< Its row of the plan. A bar without one cannot be dragged.
    std::array<bool, 2> stretches = {};  ///< At its start, and at its end.
    bool isKept = false;
    double step = 0;  ///< Where it is finer than the chart's.
};

/// Where a rule is broken.
struct GanttMark {
    std::string lane;
    Range time;
    QString tip;
};

struct Gantt {
    QString axisLabel;
    Range span{0, 1};
    bool wholeNumbers = false;
    std::vector<std::string> lanes = {};
    std::vector<LegendEntry> activities = {};  ///< Those with a patterned brush lie behind the others.
    std::vector<GanttBar> bars = {};
    std::vector<GanttMark> marks = {};
    double frozenUntil = -infinity;
    double step = 0;  ///< A dragged bar moves by multiples of it, or to the edge of another bar.
    DateLabels dates = {};
};

class GanttChart : public TimePlot {
    Q_OBJECT

public:
    /// `isSelected` says which items to mark.
    explicit GanttChart(std::function<bool(const std::string&)> isSelected);

    void setGantt(Gantt gantt);
    const Gantt& gantt() const { return gantt_; }
    void redraw();
    /// Lets bars be dragged and stretched.
    void allowEditing();
    /// Marks the bars of a row of the plan. -1 marks none.
    void showRow(int row);
    int leastHeight() const;

    /// Where a bar is drawn, in the plot's pixels.
    QRectF boxOf(int bar) const;

signals:
    void itemClicked(const QString& id);
    /// -1 for a click beside the bars.
    void rowClicked(int row);
    void barDragged(int row, Range from, Range to);
    void menuRequested(const QString& lane, double time, QPoint onScreen);

protected:
    QString tipAt(QPoint position) const override;
    void clickedAt(QPoint position) override;
    bool takesMouse(const QMouseEvent& event) override;

private:
    class Painting;
    enum class Grip { Start, End, Whole };
    struct Drag {
        int bar;
        Grip grip;
        QPoint from;
        std::optional<Range> to = {};
    };

    bool isBackdrop(const GanttBar& bar) const {
        return gantt_.activities[bar.activity].brush.style() != Qt::SolidPattern;
    }
    /// Puts bars that overlap into rows, and returns the lane's height.
    double packLane(const std::string& lane, double top);
    void paint(QPainter& painter) const;
    void paintBar(QPainter& painter, int bar) const;
    void paintMarks(QPainter& painter) const;
    QRectF boxOf(Range time, Range lines) const;
    QRectF boxOf(const GanttMark& mark) const;
    int barAt(QPoint position) const;
    std::string laneAt(QPoint position) const;

    // In gantt_dragging.cpp.
    std::optional<Drag> gripAt(QPoint position) const;
    Range draggedTo(QPoint position) const;
    void paintDrag(QPainter& painter) const;

    std::function<bool(const std::string&)> isSelected_;
    Gantt gantt_;
    std::vector<double> laneEdges_;
    std::vector<Range> barRows_;
    bool isEditable_ = false;
    int shownRow_ = -1;
    std::optional<Drag> drag_;
};

}  // namespace crudeline::ui
