#include "style/widgets.h"

#include <QFileDialog>

#include "common/problems.h"

namespace crudeline::ui {

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setWidget(content);
    return area;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets) widget != nullptr ? row->addWidget(widget) : row->addStretch();
    return row;
}

int ask(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
        QMessageBox::StandardButtons buttons, QMessageBox::StandardButton byDefault) {
    QMessageBox box(icon, title, {}, buttons, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    box.setDefaultButton(byDefault);
    return box.exec();
}

bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        ask(parent, QMessageBox::Warning, title, error.what(), QMessageBox::Ok);
        return false;
    }
}

QString chooseSavePath(QWidget* parent, const QString& title, const QString& proposal, const QString& filter) {
    QFileDialog dialog(parent, title, proposal, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(proposal).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).remove(')').trimmed());
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

}  // namespace crudeline::ui
