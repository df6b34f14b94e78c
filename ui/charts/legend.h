#pragma once

#include <QBrush>
#include <QWidget>

namespace crudeline::ui {

struct LegendEntry {
    QString name;
    QBrush brush;
    Qt::PenStyle line = Qt::NoPen;  ///< A line in the brush's colour, instead of a swatch.
    QColor outline = {};
};

/// A title and a row of swatches, which wraps.
class Legend : public QWidget {
public:
    Legend();
    void setEntries(const QString& title, std::vector<LegendEntry> entries);

    int heightForWidth(int width) const override { return layOut(width, nullptr); }
    QSize sizeHint() const override { return {100, heightForWidth(width())}; }

    /// Returns the legend's height, and paints the legend if `painter` is not null.
    int layOut(int width, QPainter* painter) const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString title_;
    std::vector<LegendEntry> entries_;
};

}  // namespace crudeline::ui
