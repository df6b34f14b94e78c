#pragma once

#include <QIcon>
#include <QPainter>
#include <QPainterPath>
#include <functional>
#include <vector>

/// Drawing helpers for the shapes of nodes and for icons.
namespace crudeline::ui {

/// Each shape is drawn inside this box, around the origin.
inline constexpr QRectF shapeBox(-30, -21, 60, 42);

QPainterPath polygon(const QPolygonF& corners);
QPainterPath rounded(const QRectF& box, double xRadius, double yRadius);

/// One part of a blend.
struct Layer {
    QColor colour;
    double share;
};
using Layers = std::vector<Layer>;

/// Fills the box from its bottom upward.
void drawLayers(QPainter& painter, QRectF box, const Layers& layers);

/// `fill`, from 0 to 1, is how full the body is.
void drawBody(QPainter& painter, const QPainterPath& body, const QColor& colour, double fill);
void drawBody(QPainter& painter, const QPainterPath& body, const Layers& layers, double fill);

/// Returns an icon that is redrawn for each size and theme.
QIcon drawnIcon(std::function<void(QPainter&)> draw);

}  // namespace crudeline::ui
