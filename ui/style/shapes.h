#pragma once

#include <QIcon>
#include <QPainter>
#include <string>

namespace crudeline::ui {

/// Each shape is drawn inside this box, around the origin.
inline constexpr QRectF shapeBox(-30, -21, 60, 42);

/// Draws the shape of a list's nodes. `fill`, from 0 to 1, is how full it is.
void drawShape(QPainter& painter, const std::string& list, double fill);

QIcon shapeIcon(const std::string& list);
QIcon solveIcon();
QIcon stopIcon();

}  // namespace crudeline::ui
