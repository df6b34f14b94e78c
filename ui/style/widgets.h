#pragma once

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QScrollArea>
#include <functional>

/// Small pieces that several pages and dialogs share.
namespace crudeline::ui {

QScrollArea* scrolling(QWidget* content);

/// A null widget stands for stretch.
QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);

/// Gives a widget its name for tests and its name for screen readers.
template <class Widget>
Widget* named(Widget* widget, const char* name, const QString& spoken) {
    widget->setObjectName(name);
    widget->setAccessibleName(spoken);
    return widget;
}

/// Shows a message box that never reads its text as markup, and returns the chosen button. If the first button is
/// destructive, `byDefault` must be another.
int ask(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
        QMessageBox::StandardButtons buttons, QMessageBox::StandardButton byDefault = QMessageBox::NoButton);

/// Runs `action`, and shows any InputError in a message box. Returns whether the action succeeded.
bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action);

/// These three dialogs return a path with the system's own separators, or an empty one if the user cancels.
QString chooseFile(QWidget* parent, const QString& title, const QString& folder, const QString& filter);
QString chooseFolder(QWidget* parent, const QString& title, const QString& folder);
/// A name without an extension gets that of the chosen filter.
QString chooseSavePath(QWidget* parent, const QString& title, const QString& proposal, const QString& filter);

/// OK and Cancel, which close the dialog.
QDialogButtonBox* closingButtons(QDialog& dialog);

QLineEdit* filterBox(const char* name, const QString& placeholder);

/// A label in bold.
QLabel* headingLabel(const QString& text, double size = 1);

/// A faint label for a hint, with word wrap.
QLabel* hintLabel(const QString& text);

}  // namespace crudeline::ui
