#include "field/reserves_dialog.h"

#include <QCheckBox>
#include <QDialog>

#include "editors/value_text.h"
#include "field/planning/uncertain_reserves.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

void askForUncertainReserves(Document& document, int reservoir, QWidget* parent) {
    const Json own = document.json()["reservoirs"][reservoir];
    const std::string id = textAt(own, "id");
    if (const std::optional<int> known = field::uncertaintyOfReserves(document.json(), id))
        return document.select({{"uncertainties", *known}});

    const Units units = Units::of(document.json());
    const double stated = field::statedReserves(own);
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Uncertain reserves of %1").arg(qs(id)));
    auto* grid = new QGridLayout(&dialog);
    grid->addWidget(plainLabel(qs(units.heading("Recoverable oil", "volume"))), 0, 1);
    grid->addWidget(plainLabel(QObject::tr("Chance (%)")), 0, 2);
    std::array<std::array<QLineEdit*, 2>, 3> fields{};
    const QStringList cases{QObject::tr("Low (P90)"), QObject::tr("Base (P50)"), QObject::tr("High (P10)")};
    for (const int o : indices(fields)) {
        const double proposal = stated * std::array{0.6, 1.0, 1.5}.at(o);
        fields.at(o) = {named(new QLineEdit(std::isnan(stated) ? QString() : editableNumber(tidyNumber(proposal))),
                              "reserves", cases[o]),
                        named(new QLineEdit(editableNumber(std::round(100 * field::ReserveCases().chances.at(o)))),
                              "chance", QObject::tr("Chance of %1").arg(cases[o]))};
        grid->addWidget(plainLabel(cases[o]), o + 1, 0);
        for (const int c : {0, 1}) grid->addWidget(fields.at(o).at(c), o + 1, c + 1);
    }
    auto* appraises = named(new QCheckBox(qs(units.heading("Also offer an appraisal, costing", "money"))), "appraises",
                            QObject::tr("Offer an appraisal"));
    auto* cost = named(new QLineEdit, "appraisalCost", QObject::tr("Cost of the appraisal"));
    QObject::connect(cost, &QLineEdit::textEdited, appraises,
                     [appraises](const QString& text) { appraises->setChecked(!text.isEmpty()); });
    grid->addWidget(hintLabel(QObject::tr("The curves of the reservoir's new wells scale with the reserves, which "
                                          "become known when the first of those opens, or sooner by an appraisal.")),
                    4, 0, 1, 3);
    grid->addWidget(appraises, 5, 0, 1, 2);
    grid->addWidget(cost, 5, 2);
    auto* shortfall = named(plainLabel({}, true), "shortfall", QObject::tr("Reserves that the wells cannot produce"));
    grid->addWidget(shortfall, 6, 0, 1, 3);
    grid->addWidget(closingButtons(dialog), 7, 0, 1, 3);

    const auto numberIn = [&](const QLineEdit* field, const char* unit) {
        const std::string label = field->accessibleName().toStdString();
        const Json value = parseValue(QString(field->text()).remove('%'), {"value", label, ValueType::Number, unit, {}},
                                      document.json());
        if (!value.is_number() || value < 0) throw InputError(label + ": give a number of 0 or more.");
        return value.get<double>();
    };
    const auto asEntered = [&] {
        field::ReserveCases entered{};
        for (const int o : indices(fields)) {
            entered.volumes.at(o) = numberIn(fields.at(o)[0], "volume");
            entered.chances.at(o) = numberIn(fields.at(o)[1], "") / 100;
        }
        if (appraises->isChecked())
            std::tie(entered.revealedBy, entered.appraisalCost) = std::pair(id + " appraisal", numberIn(cost, "money"));
        Json changed = document.json();
        field::addUncertainReserves(changed, reservoir, entered);
        return changed;
    };
    const auto showShortfalls = [&] {
        QStringList sentences;
        try {
            for (const std::string& sentence : field::shortfallsIn(asEntered())) sentences << qs(sentence);
        } catch (const InputError&) {
            sentences.clear();  // The entries are incomplete. Clicking OK reports why.
        }
        shortfall->setText(sentences.join(' '));
    };
    for (const auto& row : fields) QObject::connect(row[0], &QLineEdit::textChanged, shortfall, showShortfalls);
    showShortfalls();
    const auto add = [&] {
        const Json changed = asEntered();
        document.edit(QObject::tr("Make reserves uncertain"), [&](Json& caseFile) { caseFile = changed; });
    };
    for (bool isAdded = false; !isAdded && dialog.exec() == QDialog::Accepted;)
        isAdded = attempt(parent, dialog.windowTitle(), add);
}

}  // namespace crudeline::ui
