#pragma once

#include <QIcon>
#include <QPainter>
#include <QPainterPath>
#include <functional>

/// What the shapes of nodes and the icons are drawn with.
namespace crudeline::ui {

/// Each shape is drawn inside this box, around the origin.
inline constexpr QRectF shapeBox(-30, -21, 60, 42);

QPainterPath polygon(const QPolygonF& corners);
QPainterPath rounded(const QRectF& box, double xRadius, double yRadius);

/// `fill`, from 0 to 1, is how full it is.
void drawBody(QPainter& painter, const QPainterPath& body, const QColor& colour, double fill);

/// It is drawn anew at each size and in each theme.
QIcon drawnIcon(std::function<void(QPainter&)> draw);
QIcon solveIcon();
QIcon stopIcon();

}  // namespace crudeline::ui
