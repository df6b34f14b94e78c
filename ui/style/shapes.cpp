#include "style/shapes.h"

#include <QIconEngine>
#include <QPainterPath>
#include <functional>

#include "style/theme.h"

namespace crudeline::ui {
namespace {

/// Draws anew at each size and in each theme.
class DrawnIcon : public QIconEngine {
public:
    explicit DrawnIcon(std::function<void(QPainter&)> draw) : draw_(std::move(draw)) {}
    QIconEngine* clone() const override { return new DrawnIcon(draw_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const double scale = std::min(rect.width() / (shapeBox.width() + 4), rect.height() / (shapeBox.height() + 4));
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
        painter->translate(QRectF(rect).center());
        painter->scale(scale, scale);
        draw_(*painter);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap image(size);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        paint(&painter, image.rect(), mode, state);
        return image;
    }

private:
    std::function<void(QPainter&)> draw_;
};

QPainterPath polygon(const QPolygonF& corners) {
    QPainterPath path;
    path.addPolygon(corners);
    path.closeSubpath();
    return path;
}

QPainterPath rounded(const QRectF& box, double xRadius, double yRadius) {
    QPainterPath path;
    path.addRoundedRect(box, xRadius, yRadius);
    return path;
}

void drawBody(QPainter& painter, const QPainterPath& body, const QColor& colour, double fill) {
    QRectF level = body.boundingRect();
    level.setTop(level.bottom() - level.height() * std::clamp(fill, 0.0, 1.0));
    painter.fillPath(body, isDarkTheme() ? QColor(0x454c57) : QColor(0xeef1f5));
    painter.save();
    painter.setClipRect(level, Qt::IntersectClip);
    painter.fillPath(body, colour);
    painter.restore();
    painter.drawPath(body);
}

void drawDerrick(QPainter& painter, double base, double top, double halfWidth) {
    painter.drawPolyline(QPolygonF({{-halfWidth, base}, {0, top}, {halfWidth, base}}));
    for (const double share : {0.35, 0.65})
        painter.drawLine(QPointF(-halfWidth * share, top + (base - top) * share),
                         QPointF(halfWidth * share, top + (base - top) * share));
}

void drawLegs(QPainter& painter, double halfWidth) {
    painter.drawLines(QList<QLineF>{{-halfWidth, 4, -halfWidth - 3, 21},
                                    {halfWidth, 4, halfWidth + 3, 21},
                                    {-halfWidth, 4, halfWidth + 3, 21},
                                    {halfWidth, 4, -halfWidth - 3, 21}});
}

}  // namespace

void drawShape(QPainter& painter, const std::string& list, double fill) {
    const QColor oil = colours::ofItem(1);
    const QColor steel = colours::ofItem(4);
    painter.setPen(QPen(colours::ink(), 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(Qt::NoBrush);
    if (list == "vessels") {
        drawBody(painter, polygon({{-25, -2}, {-25, -16}, {-14, -16}, {-14, -2}}), steel, 1);
        painter.drawLine(QPointF(-20, -16), QPointF(-20, -21));
        drawBody(painter, polygon({{-29, -2}, {30, -2}, {21, 16}, {-26, 16}}), oil, fill);
    } else if (list == "tanks") {
        drawBody(painter, rounded({-23, -20, 46, 40}, 23, 6), oil, fill);
        painter.drawArc(QRectF(-23, -20, 46, 12), 180 * 16, 180 * 16);
    } else if (list == "cdus") {
        drawBody(painter, rounded({-11, -21, 22, 42}, 11, 8), colours::ofItem(2), fill);
        for (const double y : {-10.0, 0.0, 10.0}) painter.drawLine(QPointF(-11, y), QPointF(19, y));
    } else if (list == "reservoirs") {
        QPainterPath trap({-29, 16});
        trap.cubicTo({-16, -28}, {16, -28}, {29, 16});
        trap.cubicTo({12, 8}, {-12, 8}, {-29, 16});
        drawBody(painter, trap, oil, fill);
    } else if (list == "wells") {
        painter.drawLines(QList<QLineF>{{0, -19, 0, 2}, {-8, -19, 8, -19}, {-11, -9, 11, -9}});
        drawBody(painter, rounded({-10, 0, 20, 20}, 10, 10), oil, fill);
    } else if (list == "well_platforms") {
        drawLegs(painter, 12);
        drawBody(painter, polygon({{-19, -7}, {19, -7}, {19, 4}, {-19, 4}}), steel, fill);
        painter.drawPolyline(QPolygonF({{-9, -7}, {-9, -15}, {10, -20}}));
    } else if (list == "production_platforms") {
        drawLegs(painter, 20);
        drawBody(painter, polygon({{-28, 4}, {-28, -7}, {-20, -7}, {-20, -17}, {2, -17}, {2, -7}, {28, -7}, {28, 4}}),
                 colours::ofItem(2), fill);
        painter.drawLine(QPointF(16, -7), QPointF(25, -21));
    } else {
        drawDerrick(painter, 9, -21, 11);
        drawBody(painter, polygon({{-22, 9}, {22, 9}, {18, 19}, {-18, 19}}), colours::ofItem(3), fill);
    }
}

QIcon shapeIcon(const std::string& list) {
    return QIcon(new DrawnIcon([list](QPainter& painter) { drawShape(painter, list, list == "tanks" ? 0.55 : 1); }));
}

QIcon solveIcon() {
    return QIcon(new DrawnIcon([](QPainter& painter) {
        painter.fillPath(polygon({{-20, -26}, {26, 0}, {-20, 26}}), colours::ofItem(2));
    }));
}

QIcon stopIcon() {
    return QIcon(
        new DrawnIcon([](QPainter& painter) { painter.fillRect(QRectF(-21, -21, 42, 42), colours::danger()); }));
}

}  // namespace crudeline::ui
