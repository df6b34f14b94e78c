#include "charts/gantt_chart.h"

#include <qcustomplot.h>

#include "common/indices.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

/// Heights, in lines of text.
constexpr double leastLaneHeight = 1.8;
constexpr double rowHeight = 1.1;
constexpr double laneMargin = 0.15;

}  // namespace

/// Paints all bars in one go, which is far quicker than an item for each.
class GanttChart::Painting : public QCPLayerable {
public:
    explicit Painting(GanttChart& chart) : QCPLayerable(&chart.plot(), "main"), chart_(chart) {}

protected:
    QRect clipRect() const override { return mParentPlot->axisRect()->rect(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter* painter) override { chart_.paint(*painter); }

private:
    GanttChart& chart_;
};

GanttChart::GanttChart(std::function<bool(const std::string&)> isSelected) : isSelected_(std::move(isSelected)) {
    setObjectName("gantt");
    setAccessibleName(tr("Gantt chart"));
    new Painting(*this);
    plot().yAxis->setRangeReversed(true);
    plot().yAxis->grid()->setVisible(false);
    plot().xAxis2->setVisible(true);
    plot().axisRect()->setMinimumMargins({0, 0, 28, 0});
}

void GanttChart::setGantt(Gantt gantt) {
    gantt_ = std::move(gantt);
    std::ranges::stable_sort(gantt_.bars, {},
                             [&](const GanttBar& bar) { return std::pair(!isBackdrop(bar), bar.time.low); });
    prepare(gantt_.span, gantt_.axisLabel, gantt_.wholeNumbers, gantt_.dates);
    drag_.reset();
    barRows_.assign(gantt_.bars.size(), {});
    laneEdges_ = {0};
    const QSharedPointer<QCPAxisTickerText> names(new QCPAxisTickerText);
    for (const std::string& lane : gantt_.lanes) {
        const double top = laneEdges_.back();
        laneEdges_.push_back(top + packLane(lane, top));
        names->addTick((top + laneEdges_.back()) / 2, fontMetrics().elidedText(qs(lane), Qt::ElideMiddle, 160));
    }
    const double lines = std::max(laneEdges_.back(), 1.0);
    plot().yAxis->setTicker(names);
    plot().yAxis->setTickLength(0, 0);
    plot().yAxis->setRange(0, lines);
    plot().setMinimumHeight(
        static_cast<int>((lines + (gantt_.dates.label && gantt_.wholeNumbers ? 6.5 : 4.5)) * fontMetrics().height()));
    std::vector<LegendEntry> used;
    for (const int activity : indices(gantt_.activities))
        if (std::ranges::count(gantt_.bars, activity, &GanttBar::activity) > 0)
            used.push_back(gantt_.activities[activity]);
    if (std::ranges::any_of(gantt_.bars, &GanttBar::isKept))
        used.push_back({tr("Kept (underlined)"), colours::ink(), Qt::SolidLine});
    if (!gantt_.marks.empty()) used.push_back({tr("Broken rule"), colours::danger(), Qt::SolidLine});
    legend().setEntries({}, std::move(used));
    redraw();
}

int GanttChart::leastHeight() const {
    return plot().minimumHeight() + 2 * fontMetrics().height();
}

void GanttChart::showRow(int row) {
    shownRow_ = row;
    redraw();
}

void GanttChart::redraw() {
    plot().replot(QCustomPlot::rpQueuedReplot);
}

double GanttChart::packLane(const std::string& lane, double top) {
    struct Placed {
        int bar;
        int row;
        int cluster;
    };
    const double slack = 1e-6 * gantt_.span.width();
    std::vector<Placed> placed;
    std::vector<int> rowsInCluster;
    std::vector<double> rowEnds;
    for (const int b : indices(gantt_.bars)) {
        const GanttBar& bar = gantt_.bars[b];
        if (bar.lane != lane || isBackdrop(bar)) continue;
        const auto isFree = [&](double end) { return end <= bar.time.low + slack; };
        if (std::ranges::all_of(rowEnds, isFree)) {
            rowEnds.clear();
            rowsInCluster.push_back(0);
        }
        const int row = static_cast<int>(std::ranges::find_if(rowEnds, isFree) - rowEnds.begin());
        rowEnds.resize(std::max(count(rowEnds), row + 1));
        rowEnds[row] = std::max(bar.time.high, bar.time.low + 2 * slack);
        rowsInCluster.back() = count(rowEnds);
        placed.push_back({b, row, count(rowsInCluster) - 1});
    }
    const int mostRows = rowsInCluster.empty() ? 1 : std::ranges::max(rowsInCluster);
    const double inner = std::max(leastLaneHeight - 2 * laneMargin, mostRows * rowHeight);
    for (const int b : indices(gantt_.bars))
        if (gantt_.bars[b].lane == lane) barRows_[b] = {top + laneMargin, top + laneMargin + inner};
    for (const Placed& p : placed) {
        const double each = inner / rowsInCluster[p.cluster];
        barRows_[p.bar] = {top + laneMargin + p.row * each, top + laneMargin + (p.row + 1) * each};
    }
    return inner + 2 * laneMargin;
}

QRectF GanttChart::boxOf(int bar) const {
    return boxOf(gantt_.bars[bar].time, barRows_[bar]);
}

QRectF GanttChart::boxOf(const GanttMark& mark) const {
    const auto lane = std::ranges::find(gantt_.lanes, mark.lane) - gantt_.lanes.begin();
    if (lane == count(gantt_.lanes)) return {};
    const QRectF box = boxOf(mark.time, {laneEdges_[lane], laneEdges_[lane + 1]});
    return box.translated(mark.time.low >= gantt_.span.high ? -box.width() - 1 : 0, 0);
}

QRectF GanttChart::boxOf(Range time, Range lines) const {
    QRectF box(QPointF(plot().xAxis->coordToPixel(time.low), plot().yAxis->coordToPixel(lines.low)),
               QPointF(plot().xAxis->coordToPixel(time.high), plot().yAxis->coordToPixel(lines.high)));
    box.setWidth(std::max(box.width(), 4.0));
    return box;
}

void GanttChart::paint(QPainter& painter) const {
    const QRect area = plot().axisRect()->rect();
    for (const int lane : indices(gantt_.lanes)) {
        const QRectF band(QPointF(area.left(), plot().yAxis->coordToPixel(laneEdges_[lane])),
                          QPointF(area.right(), plot().yAxis->coordToPixel(laneEdges_[lane + 1])));
        QColor tint = colours::accent();
        tint.setAlpha(36);
        if (isSelected_(gantt_.lanes[lane])) painter.fillRect(band, tint);
        painter.setPen(colours::grid());
        painter.drawLine(band.bottomLeft(), band.bottomRight());
    }
    painter.setFont(scaledFont(0.88));
    for (const int bar : indices(gantt_.bars))
        if (boxOf(bar).intersects(area)) paintBar(painter, bar);
    paintMarks(painter);
    paintDrag(painter);
}

void GanttChart::paintMarks(QPainter& painter) const {
    if (gantt_.frozenUntil > gantt_.span.low) {
        const QRectF frozen = boxOf({gantt_.span.low, gantt_.frozenUntil}, {0, laneEdges_.back()});
        QColor veil = colours::faintInk();
        veil.setAlpha(44);
        painter.fillRect(frozen, veil);
        painter.setPen(QPen(colours::ink(), 1, Qt::DashLine));
        painter.drawLine(frozen.topRight(), frozen.bottomRight());
    }
    for (const GanttMark& mark : gantt_.marks) {
        const QRectF box = boxOf(mark);
        if (box.isNull()) continue;
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(colours::danger(), 3));
        painter.drawRect(box.adjusted(0, 2, 0, -2));
        // The badge tells the mark apart without its colour.
        const QRectF badge(std::min(box.left(), plot().axisRect()->right() - 10.0), box.top() + 1, 10, 13);
        painter.fillRect(badge, colours::danger());
        painter.setPen(colours::textOn(colours::danger()));
        painter.drawText(badge, Qt::AlignCenter | Qt::TextDontClip, "!");
    }
}

void GanttChart::paintBar(QPainter& painter, int b) const {
    const GanttBar& bar = gantt_.bars[b];
    const QBrush& brush = gantt_.activities[bar.activity].brush;
    const QRectF box = boxOf(b).intersected(plot().axisRect()->rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    painter.fillRect(box, brush);
    const double underline = box.height() > 1.4 * painter.fontMetrics().height() ? 4 : 2;
    if (bar.isKept)
        painter.fillRect(QRectF(box.left(), box.bottom() - underline, box.width(), underline), colours::ink());
    if (shownRow_ >= 0 ? bar.row == shownRow_ : isSelected_(bar.otherId)) {
        painter.setPen(QPen(colours::ink(), 2, bar.isKept ? Qt::DotLine : Qt::SolidLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(box.adjusted(0, 0, -1, bar.isKept ? 0 : -1));
    }
    // The whole text, or else its first part, or else none: a cut-off number would mislead.
    for (const QString& text : {bar.text, bar.text.section(" · ", 0, 0), qs(bar.otherId)}) {
        if (isBackdrop(bar) || painter.fontMetrics().horizontalAdvance(text) > box.width() - 3) continue;
        painter.setPen(colours::textOn(brush.color()));
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip | Qt::TextSingleLine, text);
        return;
    }
}

int GanttChart::barAt(QPoint position) const {
    for (int bar = count(gantt_.bars) - 1; bar >= 0; --bar)
        if (boxOf(bar).contains(position)) return bar;
    return -1;
}

QString GanttChart::tipAt(QPoint position) const {
    QStringList lines;
    for (const GanttMark& mark : gantt_.marks)
        if (boxOf(mark).adjusted(-8, 0, 8, 0).contains(position)) lines << tr("Broken rule: %1").arg(mark.tip);
    if (const int bar = barAt(position); bar >= 0) lines << gantt_.bars[bar].tip;
    return lines.join('\n');
}

std::string GanttChart::laneAt(QPoint position) const {
    const double line = plot().yAxis->pixelToCoord(position.y());
    const auto lane = std::ranges::upper_bound(laneEdges_, line) - laneEdges_.begin() - 1;
    return lane >= 0 && lane < count(gantt_.lanes) ? gantt_.lanes[lane] : std::string();
}

void GanttChart::clickedAt(QPoint position) {
    const int bar = barAt(position);
    emit rowClicked(bar < 0 ? -1 : gantt_.bars[bar].row);
    if (const std::string lane = laneAt(position); !lane.empty()) emit itemClicked(qs(lane));
}

}  // namespace crudeline::ui
