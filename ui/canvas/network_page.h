#pragma once

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>

#include "canvas/canvas_view.h"

namespace crudeline::ui {

/// The canvas with its palette, its search box and, after a solve, the slider through time.
class NetworkPage : public QWidget {
    Q_OBJECT

public:
    explicit NetworkPage(Document& document);

    CanvasView& canvas() const { return *canvas_; }
    void startFinding();

private:
    QWidget* makePalette();
    QWidget* makeFooter();
    void find(const QString& text);
    void showTime();

    Document& document_;
    CanvasView* canvas_;
    QLineEdit* finder_ = new QLineEdit;
    QCheckBox* showsPlan_ = new QCheckBox(tr("Show the plan at"));
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QLabel* time_;
};

}  // namespace crudeline::ui
