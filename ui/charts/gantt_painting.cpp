#include <qcustomplot.h>

#include "charts/gantt_chart.h"
#include "common/indices.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

void fillSmoothly(QPainter& painter, const QPolygonF& corners, const QColor& fill, const QColor& edge) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawPolygon(corners);
    painter.restore();
}

/// Reorders the layers so that the largest is in the middle, behind the label.
Layers centred(Layers layers) {
    std::ranges::sort(layers, std::greater(), &Layer::share);
    if (layers.size() < 2) return layers;
    Layers ordered{layers.front()};
    for (const int l : Span(1, count(layers))) {
        if (layers.size() == 2) layers[l].share /= 2;
        if (l % 2 == 1) ordered.insert(ordered.begin(), layers[l]);
        if (l % 2 == 0 || layers.size() == 2) ordered.push_back(layers[l]);
    }
    return ordered;
}

}  // namespace

void GanttChart::paint(QPainter& painter) const {
    const QRect area = plot().axisRect()->rect();
    paintLanes(painter);
    for (const GanttMark& shadow : gantt_.issued)
        if (const QRectF box = boxOf(shadow); box.intersects(area)) {
            const double height = std::clamp(0.15 * box.height(), 2.0, 4.0);
            painter.fillRect(QRectF(box.left(), box.bottom() - height - 1, box.width() - 1, height),
                             colours::faded(colours::faintInk(), 190));
        }
    for (const int bar : indices(gantt_.bars))
        if (boxOf(bar).intersects(area)) paintBar(painter, bar);
    for (const int lane : indices(gantt_.lanes)) paintLevel(painter, lane, false);
    for (const int bar : indices(gantt_.bars))
        if (const QRectF box = boxOf(bar).intersected(area); !box.isEmpty()) paintLabel(painter, gantt_.bars[bar], box);
    paintMarks(painter);
    paintDrag(painter);
}

void GanttChart::paintLanes(QPainter& painter) const {
    const double week = 7 * gantt_.dates.day;
    const int weeks = week > 0 ? qCeil((gantt_.span.high - gantt_.dates.monday) / week) : 0;
    for (const int w : upTo(weeks < 60 ? weeks : 0)) {
        const double sundayNight = gantt_.dates.monday + (w + 1) * week;
        painter.fillRect(boxOf({sundayNight - 2 * gantt_.dates.day, sundayNight}, {0, laneEdges_.back()}),
                         colours::faded(colours::accent(), 13));
    }
    for (const int l : indices(gantt_.lanes)) {
        const GanttLane& lane = gantt_.lanes[l];
        const QRectF band =
            boxOf(gantt_.span, {laneEdges_[l], laneEdges_[l + 1]}).intersected(plot().axisRect()->rect());
        if (band.isEmpty()) continue;
        if (isSelected_(lane.id)) painter.fillRect(band, colours::faded(colours::accent(), 36));
        paintLevel(painter, l, true);
        const bool endsAGroup = l + 1 == count(gantt_.lanes) || gantt_.lanes[l + 1].startsAGroup;
        painter.setPen(endsAGroup ? colours::faintInk() : colours::grid());
        painter.drawLine(band.bottomLeft(), band.bottomRight());
    }
}

void GanttChart::paintLevel(QPainter& painter, int lane, bool asArea) const {
    if (gantt_.lanes[lane].level.empty()) return;
    const QRectF band = boxOf(gantt_.span, {laneEdges_[lane], laneEdges_[lane + 1]}).adjusted(0, 1, 0, 0);
    QPolygonF line;
    for (const QPointF& point : gantt_.lanes[lane].level)
        line << QPointF(plot().xAxis->coordToPixel(point.x()),
                        band.bottom() - std::clamp(point.y(), 0.0, 1.0) * band.height());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, !asArea);
    painter.setPen(asArea ? QPen(Qt::NoPen) : QPen(colours::faded(colours::ink(), 60), 0.8));
    painter.setBrush(colours::faded(colours::faintInk(), 34));
    asArea ? painter.drawPolygon(line << band.bottomRight() << band.bottomLeft()) : painter.drawPolyline(line);
    painter.restore();
}

void GanttChart::paintBar(QPainter& painter, int b) const {
    const GanttBar& bar = gantt_.bars[b];
    const LegendEntry& look = gantt_.activities[bar.activity];
    const QRectF box = boxOf(b).intersected(plot().axisRect()->rect()).adjusted(0.5, 0, -0.5, -0.5);
    bar.layers.empty() ? painter.fillRect(box, look.brush) : drawLayers(painter, box, centred(bar.layers));
    if (look.outline.isValid())
        painter.fillRect(box.adjusted(1.5, 1.5, -1.5, -1.5), colours::faded(colours::paper(), 165));
    if (bar.isKept)
        painter.fillRect(QRectF(box.left(), box.top(), box.width(), box.height() > 20 ? 3 : 2), colours::ink());
    if (shownRow_ >= 0 ? bar.row == shownRow_
                       : isSelected_(bar.otherId) ||
                             (bar.item != gantt_.lanes[laneOf(bar.item)].id && bar.row >= 0 && isSelected_(bar.item))) {
        painter.setPen(QPen(colours::ink(), 2, bar.isKept ? Qt::DotLine : Qt::SolidLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(box.adjusted(0, 0, -1, -1));
    }
}

/// Paints the whole label, or a shorter form, or nothing, because a truncated number would mislead.
void GanttChart::paintLabel(QPainter& painter, const GanttBar& bar, const QRectF& box) const {
    if (isBackdrop(bar) || box.width() < 12 || box.height() < 0.6 * lineHeight()) return;
    painter.setFont(scaledFont(box.height() < 1.15 * lineHeight() ? 0.75 : 0.88));
    const LegendEntry& look = gantt_.activities[bar.activity];
    const bool isGuest = bar.item != gantt_.lanes[laneOf(bar.item)].id;
    for (const QString& text : {bar.text, bar.text.section(" · ", 0, 0), qs(isGuest ? bar.item : bar.otherId)}) {
        if (text.isEmpty() || painter.fontMetrics().horizontalAdvance(text) > box.width() - 4) continue;
        const QColor ground =
            bar.layers.empty() ? look.brush.color() : std::ranges::max(bar.layers, {}, &Layer::share).colour;
        painter.setPen(look.outline.isValid() ? colours::ink() : colours::textOn(ground));
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip | Qt::TextSingleLine, text);
        return;
    }
}

/// Paints an arrival mark. If there is room, the item's name goes before the mark, or else after the item's last bar.
void GanttChart::paintArrival(QPainter& painter, const GanttMark& arrival, std::vector<QRectF>& names) const {
    const QRectF box = boxOf(arrival);
    if (box.isNull()) return;
    fillSmoothly(painter, QPolygonF({{-4.5, 0}, {4.5, 0}, {0, 7}}).translated(box.topLeft()), colours::ink(),
                 colours::paper());
    painter.setFont(scaledFont(0.8));
    painter.setPen(colours::ink());
    const double width = painter.fontMetrics().horizontalAdvance(qs(arrival.item));
    std::vector<QRectF> taken = names;
    double end = box.right();
    for (const int b : indices(gantt_.bars))
        if (const GanttBar& bar = gantt_.bars[b]; laneOf(bar.item) == laneOf(arrival.item) && !isBackdrop(bar)) {
            taken.push_back(boxOf(b));
            if (bar.item == arrival.item) end = std::max(end, taken.back().right());
        }
    for (const double left : {box.left() - width - 5, end + 2}) {
        const QRectF place(left, box.top(), width, box.height());
        if (left < plot().axisRect()->left() ||
            std::ranges::any_of(taken, [&](const QRectF& bar) { return bar.intersects(place); }))
            continue;
        names.push_back(place.adjusted(-3, 1, 3, -1));
        return painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip | Qt::TextSingleLine, qs(arrival.item));
    }
}

void GanttChart::paintMarks(QPainter& painter) const {
    if (gantt_.frozenUntil > gantt_.span.low) {
        const QRectF frozen = boxOf({gantt_.span.low, gantt_.frozenUntil}, {0, laneEdges_.back()});
        painter.fillRect(frozen, colours::faded(colours::faintInk(), 44));
        painter.setPen(QPen(colours::ink(), 1, Qt::DashLine));
        painter.drawLine(frozen.topRight(), frozen.bottomRight());
    }
    std::vector<QRectF> names;
    for (const GanttMark& arrival : gantt_.arrivals) paintArrival(painter, arrival, names);
    for (const int bar : indices(gantt_.bars))
        if (gantt_.bars[bar].isChanged)
            fillSmoothly(painter,
                         QPolygonF({{-4, 0}, {0, -4}, {4, 0}, {0, 4}}).translated(boxOf(bar).topLeft() + QPointF(3, 3)),
                         colours::ink(), colours::paper());
    painter.setFont(scaledFont(0.88));
    for (const GanttMark& fault : gantt_.faults) {
        const QRectF box = boxOf(fault);
        if (box.isNull()) continue;
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(colours::danger(), 3));
        painter.drawRect(box.adjusted(0, 2, 0, -2));
        // The badge identifies the mark without relying on colour.
        const QRectF badge(std::min(box.left(), plot().axisRect()->right() - 10.0), box.top() + 1, 10, 13);
        painter.fillRect(badge, colours::danger());
        painter.setPen(colours::textOn(colours::danger()));
        painter.drawText(badge, Qt::AlignCenter | Qt::TextDontClip, "!");
    }
}

}  // namespace crudeline::ui
