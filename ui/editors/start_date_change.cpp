#include "editors/start_date_change.h"

#include <QMessageBox>
#include <QPushButton>

#include "schema/case_values.h"
#include "schema/shifting.h"

namespace crudeline::ui {
namespace {

bool isDated(const CaseValue& value, const Json& caseFile) {
    const Attribute& attribute = *value.attribute;
    return attribute.isInstant || attribute.namesAPeriod() ||
           (attribute.type == ValueType::Series && caseFile.at(value.place).is_array());
}

}  // namespace

void changeStartDate(Document& document, const Json& date, QWidget* parent) {
    const Json& caseFile = document.json();
    const auto before = Calendar::of(caseFile);
    const auto after = Calendar::of(withMember(caseFile, "start_date", date));
    const std::vector<CaseValue> values = valuesOf(caseFile, document.schema());
    if (!before || !after || before->dateAt(0) == after->dateAt(0) ||
        std::ranges::none_of(values, [&](const CaseValue& value) { return isDated(value, caseFile); })) {
        document.setValue({{}}, "start_date", date);
        return;
    }
    // Keeping the dates is not always possible. Periods, months and years cannot shift by an arbitrary time, and a
    // locked transfer cannot be cut without the plan.
    const bool mayKeep = before->unitSeconds() <= 7 * 86400 && !caseFile.contains("periods") &&
                         std::ranges::none_of(member(caseFile, "locks"),
                                              [](const Json& lock) { return textAt(lock, "action") == "keep"; });
    QMessageBox box(
        QMessageBox::Question, QObject::tr("Change the start date"),
        mayKeep ? QObject::tr("Should arrivals, outages, campaigns and locks keep their dates, or move with the start?")
                : QObject::tr("Every date in the case will move with the start date."),
        QMessageBox::Cancel, parent);
    box.setInformativeText(
        QObject::tr("%1To go on from where the plan will stand on a later date, use Plan → Roll forward.")
            .arg(mayKeep ? QObject::tr("If they keep them, what ends before the new start is dropped. Tank levels stay "
                                       "as they are. ")
                         : ""));
    QPushButton* keep = mayKeep ? box.addButton(QObject::tr("Keep the dates"), QMessageBox::AcceptRole) : nullptr;
    const QPushButton* move = box.addButton(QObject::tr("Move them"), QMessageBox::AcceptRole);
    keep != nullptr ? box.setDefaultButton(keep) : box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    if (box.clickedButton() == move) document.setValue({{}}, "start_date", date);
    if (keep == nullptr || box.clickedButton() != keep) return;
    document.edit(QObject::tr("Change Start date"), [&](Json& changed) {
        const Json horizon = member(changed, "horizon");
        changed =
            withMember(shifted(changed, document.schema(), {before->timeAt(after->dateAt(0))}), "horizon", horizon);
        changed["start_date"] = date;
    });
}

}  // namespace crudeline::ui
