#pragma once

#include <QSlider>
#include <QTreeWidget>

#include "document/document.h"

namespace crudeline::ui {

/// Shows how and why the plan differs from the issued one, and sets how close to the issued plan the next solve stays.
class ChangesPanel : public QWidget {
    Q_OBJECT

public:
    explicit ChangesPanel(Document& document);

    void refresh();

signals:
    /// `changes` is -1 if no plan is issued.
    void counted(int changes);

private:
    Document& document_;
    QSlider* closeness_ = new QSlider(Qt::Horizontal);
    QTreeWidget* changes_ = new QTreeWidget;
};

}  // namespace crudeline::ui
