#include "style/widgets.h"

#include <QAbstractButton>
#include <QFileDialog>

#include "common/problems.h"
#include "style/text.h"
#include "style/theme.h"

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
    row->setSpacing(6);
    for (QWidget* widget : widgets) widget != nullptr ? row->addWidget(widget) : row->addStretch();
    return row;
}

int ask(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
        QMessageBox::StandardButtons buttons, QMessageBox::StandardButton byDefault) {
    QMessageBox box(icon, title, {}, buttons, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    box.setDefaultButton(byDefault);
    if (buttons.testFlag(QMessageBox::Discard) && buttons.testFlag(QMessageBox::Save))
        box.button(QMessageBox::Discard)->setText(QObject::tr("&Don't save"));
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

QString chooseFile(QWidget* parent, const QString& title, const QString& folder, const QString& filter) {
    return QDir::toNativeSeparators(QFileDialog::getOpenFileName(parent, title, folder, filter));
}

QString chooseFolder(QWidget* parent, const QString& title, const QString& folder) {
    return QDir::toNativeSeparators(QFileDialog::getExistingDirectory(parent, title, folder));
}

QString chooseSavePath(QWidget* parent, const QString& title, const QString& proposal, const QString& filter) {
    QFileDialog dialog(parent, title, proposal, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(proposal).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).remove(')').trimmed());
    });
    return dialog.exec() == QDialog::Accepted ? QDir::toNativeSeparators(dialog.selectedFiles().front()) : QString();
}

QDialogButtonBox* closingButtons(QDialog& dialog) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

QLineEdit* filterBox(const char* name, const QString& placeholder) {
    auto* box = named(new QLineEdit, name, placeholder);
    box->setPlaceholderText(placeholder);
    box->setClearButtonEnabled(true);
    return box;
}

QLabel* headingLabel(const QString& text, double size) {
    QLabel* label = plainLabel(text);
    label->setFont(scaledFont(size, true));
    return label;
}

QLabel* hintLabel(const QString& text) {
    QLabel* label = plainLabel(text, true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

}  // namespace crudeline::ui
