#pragma once

#include <QDialog>
#include <QFormLayout>
#include <QLineEdit>

#include "kind/kind_view.h"

namespace crudeline::ui {

/// Asks for a point in the plan, and for any lengths of time that go with it. It stays open until they are of use.
class TimeDialog : public QDialog {
    Q_OBJECT

public:
    TimeDialog(QWidget* parent, const Study& study, const TimeQuestion& question, const QString& purpose,
               double proposal);

    /// An empty field means what its placeholder says.
    QLineEdit* addLength(const char* name, const QString& label, const QString& placeholder);

    /// Each throws InputError.
    double time() const;
    std::optional<double> lengthIn(const QLineEdit& field) const;

    /// Shows the dialog until it is cancelled, or `use` throws no InputError.
    void run(const std::function<void()>& use);

private:
    const Study& study_;
    TimeQuestion question_;
    QFormLayout* form_ = new QFormLayout;
    QLineEdit* time_ = new QLineEdit;
};

}  // namespace crudeline::ui
