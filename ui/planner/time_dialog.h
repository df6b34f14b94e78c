#pragma once

#include <QDialog>
#include <QFormLayout>
#include <QLineEdit>

#include "kind/kind_view.h"

namespace crudeline::ui {

/// Asks for a point in the plan, and for any durations that go with it. The dialog stays open until the input is valid.
class TimeDialog : public QDialog {
    Q_OBJECT

public:
    TimeDialog(QWidget* parent, const Study& study, const TimePrompt& question, const QString& purpose,
               double proposal);

    /// Adds a field for a duration. The placeholder says what an empty field means.
    QLineEdit* addLength(const char* name, const QString& label, const QString& placeholder);

    /// These two throw InputError for invalid input.
    double time() const;
    std::optional<double> lengthIn(const QLineEdit& field) const;

    /// Shows the dialog until the user cancels, or until `use` completes without an InputError.
    void run(const std::function<void()>& use);

private:
    const Study& study_;
    TimePrompt question_;
    QFormLayout* form_ = new QFormLayout;
    QLineEdit* time_ = new QLineEdit;
};

}  // namespace crudeline::ui
