#include "solving/solver_dialog.h"

#include <QDialog>

#include "editors/attribute_form.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

void editSolverSettings(Document& document, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Solver settings"));
    Json settings = member(document.json(), "solver");
    AttributeForm* form = nullptr;
    form = new AttributeForm(document, findAttribute(document.schema().top, "solver")->parts,
                             [&](const std::string& key, const ValueChange& change) {
                                 settings = changeUnder(key, change)(settings);
                                 form->display({std::vector<Json>(1, settings)});
                             });
    form->display({std::vector<Json>(1, settings)});
    QLabel* refusal = plainLabel({}, true);
    QObject::connect(&document, &Document::refused, refusal, &QLabel::setText);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(hintLabel(QObject::tr("The defaults suit nearly every case. Point at a label for help.")));
    column->addWidget(form);
    column->addWidget(refusal);
    column->addWidget(closingButtons(dialog));
    dialog.setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 60);
    const bool isAccepted = dialog.exec() == QDialog::Accepted;
    delete form;  // The form must not outlive `settings`, which its callback writes to.
    if (isAccepted) document.setValue({ItemRef{}}, "solver", settings.empty() ? Json() : settings);
}

}  // namespace crudeline::ui
