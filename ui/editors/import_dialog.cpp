#include "editors/import_dialog.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPushButton>

#include "schema/case_values.h"
#include "sheets/case_import.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

ImportDialog::ImportDialog(Document& document, std::vector<Sheet> sheets, Notes notes, QWidget* parent)
    : QDialog(parent),
      document_(document),
      sheets_(std::move(sheets)),
      notes_(std::move(notes)),
      remarks_(plainLabel({}, true)) {
    setWindowTitle(tr("Import a table"));
    for (const Sheet& sheet : sheets_) sheet_->addItem(qs(sheet.name));
    for (const std::string& name : tableNames(document.schema())) table_->addItem(qs(name));
    decimalMark_->addItems({tr("as the cells show"), "1,250.5", "1.250,5"});
    dayOrder_->addItems({tr("as the cells show"), tr("day first"), tr("month first")});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    ok_ = buttons->button(QDialogButtonBox::Ok);
    ok_->setText(tr("Import"));
    QLabel* sheetLabel = plainLabel(tr("Sheet"));
    auto* column = new QVBoxLayout(this);
    column->addLayout(rowOf({sheetLabel, named(sheet_, "importSheet", tr("Sheet")), plainLabel(tr("Import as")),
                             named(table_, "importAs", tr("Import as")), nullptr, plainLabel(tr("Numbers")),
                             named(decimalMark_, "importNumbers", tr("Numbers")), plainLabel(tr("Dates")),
                             named(dayOrder_, "importDates", tr("Dates"))}));
    column->addWidget(named(changes_, "importChanges", tr("Changes")), 1);
    column->addWidget(named(remarks_, "importRemarks", tr("Remarks")));
    column->addWidget(buttons);
    for (QWidget* widget : std::initializer_list<QWidget*>{sheetLabel, sheet_}) widget->setVisible(sheets_.size() > 1);
    resize(900, 480);

    connect(sheet_, &QComboBox::activated, this, &ImportDialog::guessTable);
    for (QComboBox* choice : {table_, decimalMark_, dayOrder_})
        connect(choice, &QComboBox::activated, this, &ImportDialog::preview);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        document_.edit(tr("Import table"), [&](Json& caseFile) { caseFile = imported_; });
        accept();
    });
    guessTable();
}

void ImportDialog::guessTable() {
    table_->setCurrentIndex(
        table_->findText(qs(likeliestTable(sheets_[sheet_->currentIndex()], document_.json(), document_.schema()))));
    preview();
}

void ImportDialog::preview() {
    const Spelling spelling{std::array{'\0', '.', ','}.at(decimalMark_->currentIndex()),
                            static_cast<DayOrder>(dayOrder_->currentIndex())};
    Notes notes = notes_;
    Table changes;
    try {
        imported_ = withImportedTable(document_.json(), document_.schema(), sheets_[sheet_->currentIndex()],
                                      table_->currentText().toStdString(), spelling, notes);
        for (const Problem& problem : findProblems(imported_, document_.kind())) {
            if (problem.malformed) throw InputError(problem.message);
            notes.push_back("To mend afterwards: " + problem.message + ".");
        }
        changes = changedInputs(document_.json(), imported_, document_.schema());
        if (changes.rows.empty()) notes.emplace_back("The table changes nothing.");
    } catch (const InputError& error) {
        notes.insert(notes.begin(), error.what());
    }
    ok_->setEnabled(!changes.rows.empty());
    changes_->setTable(std::move(changes));
    QStringList lines;
    for (const std::string& note : notes) lines << capitalised(qs(note));
    remarks_->setText(lines.mid(0, 5).join('\n'));
}

bool pasteTableWithHeader(Document& document, QWidget* parent) {
    Sheet sheet;
    try {
        sheet = parseCsv(QGuiApplication::clipboard()->text().toStdString(), "the clipboard");
    } catch (const InputError&) {
        return false;
    }
    if (sheet.rows.size() < 2 || likeliestTable(sheet, document.json(), document.schema()).empty()) return false;
    ImportDialog(document, {std::move(sheet)}, {}, parent).exec();
    return true;
}

}  // namespace crudeline::ui
