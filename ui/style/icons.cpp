#include "style/icons.h"

#include <QtMath>

#include "style/shapes.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

void drawSheet(QPainter& painter) {
    painter.drawPath(polygon({{-18, -24}, {6, -24}, {18, -12}, {18, 24}, {-18, 24}}));
}

/// `side` is -1 for an arrow that points left.
void drawTurningArrow(QPainter& painter, double side) {
    QPainterPath bow({20 * side, -8});
    bow.lineTo(-6 * side, -8);
    bow.cubicTo({-28 * side, -8}, {-28 * side, 20}, {-6 * side, 20});
    painter.drawPath(bow);
    painter.drawPolyline(QPolygonF({{8 * side, -21}, {21 * side, -8}, {8 * side, 5}}));
}

void drawLens(QPainter& painter, bool enlarges) {
    painter.drawEllipse(QPointF(-5, -5), 18, 18);
    painter.drawLines(QList<QLineF>{{9, 9, 24, 24}, {-13, -5, 3, -5}});
    if (enlarges) painter.drawLine(QLineF(-5, -13, -5, 3));
}

void drawSunrise(QPainter& painter) {
    painter.drawLine(QLineF(-28, 18, 28, 18));
    painter.setPen(QPen(colours::ofItem(1), 4.5, Qt::SolidLine, Qt::RoundCap));
    painter.setBrush(colours::ofItem(1));
    painter.drawChord(QRectF(-13, -4, 26, 26), 0, 180 * 16);
    for (const double degrees : {15, 52, 90, 128, 165}) {
        const QPointF ray(std::cos(qDegreesToRadians(degrees)), -std::sin(qDegreesToRadians(degrees)));
        painter.drawLine(QPointF(0, 9) + 21 * ray, QPointF(0, 9) + 29 * ray);
    }
}

void drawSymbol(QPainter& painter, Symbol symbol) {
    painter.setPen(QPen(colours::ink(), 4.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(Qt::NoBrush);
    using enum Symbol;
    switch (symbol) {
        case Open:
            painter.drawPolyline(QPolygonF({{-25, 19}, {-25, -19}, {-9, -19}, {-3, -12}, {18, -12}, {18, -3}}));
            return painter.drawPath(polygon({{-25, 19}, {-15, -3}, {28, -3}, {18, 19}}));
        case Save:
            painter.drawPath(polygon({{-22, -22}, {13, -22}, {22, -13}, {22, 22}, {-22, 22}}));
            painter.drawRect(QRectF(-12, 3, 24, 19));
            return painter.drawPolyline(QPolygonF({{-11, -22}, {-11, -10}, {8, -10}, {8, -22}}));
        case Undo:
        case Redo: return drawTurningArrow(painter, symbol == Undo ? -1 : 1);
        case Solve: return painter.fillPath(polygon({{-20, -26}, {26, 0}, {-20, 26}}), colours::ofItem(2));
        case Stop: return painter.fillRect(QRectF(-21, -21, 42, 42), colours::danger());
        case Settings:
            painter.setBrush(colours::ink());
            for (const QPointF knob : {QPointF(-9, -16), QPointF(11, 0), QPointF(-3, 16)}) {
                painter.drawLine(QLineF(-24, knob.y(), 24, knob.y()));
                painter.drawEllipse(knob, 4, 4);
            }
            return;
        case Morning: return drawSunrise(painter);
        case Csv:
            drawSheet(painter);
            return painter.drawLines(QList<QLineF>{{-8, -6, 8, -6}, {-8, 4, 8, 4}, {-8, 14, 8, 14}});
        case Workbook:
            painter.fillRect(QRectF(-24, -20, 48, 13), colours::ofItem(2));
            painter.drawRect(QRectF(-24, -20, 48, 40));
            return painter.drawLines(QList<QLineF>{{-24, 7, 24, 7}, {-6, -6, -6, 20}});
        case Report:
            drawSheet(painter);
            painter.setPen(QPen(colours::accent(), 5.5));
            return painter.drawLines(QList<QLineF>{{-9, 15, -9, 6}, {0, 15, 0, -8}, {9, 15, 9, 0}});
        case Print:
            painter.drawPolyline(QPolygonF({{-13, 13}, {-25, 13}, {-25, -9}, {25, -9}, {25, 13}, {13, 13}}));
            painter.drawRect(QRectF(-13, 4, 26, 20));
            return painter.drawRect(QRectF(-13, -24, 26, 15));
        case Calendar:
            painter.fillRect(QRectF(-22, -18, 44, 12), colours::accent());
            painter.drawRect(QRectF(-22, -18, 44, 40));
            return painter.drawLines(
                QList<QLineF>{{-11, -25, -11, -16}, {11, -25, 11, -16}, {-11, 8, -8, 8}, {8, 8, 11, 8}});
        case ZoomIn:
        case ZoomOut: return drawLens(painter, symbol == ZoomIn);
        case Whole:
            painter.drawLines(QList<QLineF>{{-27, -18, -27, 18}, {27, -18, 27, 18}, {-18, 0, 18, 0}});
            for (const double side : {-1, 1})
                painter.drawPolyline(QPolygonF({{9 * side, -9}, {18 * side, 0}, {9 * side, 9}}));
    }
}

}  // namespace

QIcon iconOf(Symbol symbol) {
    return drawnIcon([symbol](QPainter& painter) { drawSymbol(painter, symbol); });
}

}  // namespace crudeline::ui
