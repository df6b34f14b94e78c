#include "planner/time_dialog.h"

#include "editors/date_picker.h"
#include "editors/value_text.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

TimeDialog::TimeDialog(QWidget* parent, const Study& study, const TimePrompt& question, const QString& purpose,
                       double proposal)
    : QDialog(parent), study_(study), question_(question) {
    named(time_, "planTime", question.prompt)->setText(editableNumber(proposal));
    if (const std::optional<Calendar> calendar = Calendar::of(study.file()); calendar && !question.isWhole) {
        time_->setText(formatDate(calendar->dateAt(proposal)));
        addDatePicker(*time_, [date = calendar->dateAt(proposal)] { return date; });
    }
    time_->selectAll();
    form_->addRow(plainLabel(question.prompt), time_);
    QDialogButtonBox* buttons = closingButtons(*this);
    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(plainLabel(purpose, true));
    column->addLayout(form_);
    column->addWidget(buttons);
    setMinimumWidth(fontMetrics().averageCharWidth() * 76);
}

QLineEdit* TimeDialog::addLength(const char* name, const QString& label, const QString& placeholder) {
    auto* field = named(new QLineEdit, name, label);
    field->setPlaceholderText(placeholder);
    const std::string heading =
        question_.isWhole ? label.toStdString() + " (periods)" : study_.units().heading(label.toStdString(), "time");
    form_->addRow(plainLabel(qs(heading) + ":"), field);
    setTabOrder(form_->itemAt(form_->rowCount() - 2, QFormLayout::FieldRole)->widget(), field);
    return field;
}

double TimeDialog::time() const {
    const Attribute time =
        question_.isWhole ? Attribute(Attribute{"period", "Period", ValueType::Count, {}, {}}.positive().fromStart())
                          : Attribute(Attribute{"time", "Time", ValueType::Number, "time", {}}.instant());
    const Json value = parseValue(time_->text(), time, study_.file());
    if (!value.is_number() || value <= question_.allowed.low || value > question_.allowed.high ||
        (question_.isWhole && !value.is_number_integer()))
        throw InputError("It must lie inside the " + study_.planNoun() + ", after its start.");
    return value;
}

std::optional<double> TimeDialog::lengthIn(const QLineEdit& field) const {
    const Attribute length{"length",
                           field.accessibleName().toStdString(),
                           question_.isWhole ? ValueType::Count : ValueType::Number,
                           question_.isWhole ? "" : "time",
                           {}};
    const Json value = parseValue(field.text(), length, study_.file());
    if (value.is_null()) return std::nullopt;
    if (value < 0) throw InputError(length.label + " cannot be negative.");
    return value.get<double>();
}

void TimeDialog::run(const std::function<void()>& use) {
    for (bool isUsed = false; !isUsed && exec() == Accepted;) isUsed = attempt(parentWidget(), windowTitle(), use);
}

}  // namespace crudeline::ui
