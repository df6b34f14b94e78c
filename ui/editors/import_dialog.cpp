#include "editors/import_dialog.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPushButton>
#include <QSplitter>
#include <QStyle>

#include "common/encodings.h"
#include "editors/ui_labels.h"
#include "sheets/header_matching.h"
#include "study/importing.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

ImportDialog::ImportDialog(Document& document, Source source, ImportOptions options, QWidget* parent)
    : QDialog(parent),
      document_(document),
      source_(std::move(source)),
      options_(std::move(options)),
      base_(document.json()),
      remarks_(plainLabel({}, true)) {
    read();
    setWindowTitle(tr("Import"));
    table_->addItem(tr("– left out –"), emptyMark);
    for (const TableShape& shape : shapesOf(document.schema())) {
        QStringList titles{shape.kind != nullptr ? qs(shape.kind->plural) : tr("Case settings")};
        for (const Attribute* list : shape.path) titles << qs(list->label);
        table_->addItem(titles.join(": "), qs(shape.name));
    }
    table_->setPlaceholderText(tr("choose a table"));
    decimalMark_->addItems({tr("as the cells show"), "1,250.5", "1.250,5"});
    dayOrder_->addItems({tr("as the cells show"), tr("day first"), tr("month first")});
    encoding_->addItem(tr("as the text shows"));
    for (const Reading& encoding : encodingReadings())
        encoding_->addItem(QString("%1 (%2)").arg(qs(encoding.words), qs(encoding.value)), qs(encoding.value));
    encoding_->setCurrentIndex(std::max(0, encoding_->findData(qs(options_.encoding))));
    layOut();
    connectChoices();
    preview();
}

void ImportDialog::connectChoices() {
    connect(sheet_, &QTabBar::currentChanged, this, &ImportDialog::showSheet);
    connect(encoding_, &QComboBox::activated, this, [this] {
        options_.encoding = encoding_->currentData().toString().toStdString();
        if (attempt(this, tr("The table cannot be read"), [&] { read(); })) preview();
    });
    connect(table_, &QComboBox::activated, this, [this] {
        if (!previews_.empty())
            options_.answers.give(previews_[sheet_->currentIndex()].name,
                                  table_->currentData().toString().toStdString());
        preview();
    });
    for (QComboBox* choice : {decimalMark_, dayOrder_})
        connect(choice, &QComboBox::activated, this, [this] {
            options_.spelling = {std::array{'\0', '.', ','}.at(decimalMark_->currentIndex()),
                                 static_cast<DayOrder>(dayOrder_->currentIndex())};
            preview();
        });
    // The connection is queued, because the preview replaces the widget that emits the signal.
    connect(
        columns_, &ColumnTable::columnNamed, this,
        [this](const QString& header, const QString& column) {
            const SheetPreview& sheet = previews_.at(sheet_->currentIndex());
            options_.answers.give(sheet.name, sheet.table);
            std::erase_if(options_.columns, [&](const auto& said) { return qs(said.first) == header; });
            nameColumn(base_, header.toStdString(), column.toStdString(), sheet.table);
            preview();
        },
        Qt::QueuedConnection);
    connect(
        question_, &QuestionBox::answered, this,
        [this](const QString& flag, const QString& value) {
            attempt(this, tr("The answer cannot be used"),
                    [&] { options_.take(flag.toStdString(), value.toStdString()); });
            decimalMark_->setCurrentIndex(options_.spelling.decimalPoint == 0     ? 0
                                          : options_.spelling.decimalPoint == '.' ? 1
                                                                                  : 2);
            dayOrder_->setCurrentIndex(static_cast<int>(options_.spelling.dayOrder));
            preview();
        },
        Qt::QueuedConnection);
}

void ImportDialog::layOut() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    ok_ = buttons->button(QDialogButtonBox::Ok);
    ok_->setText(tr("Import"));
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    // The connection is queued, so that a unit that has just been typed is applied first.
    connect(
        buttons, &QDialogButtonBox::accepted, this,
        [this] {
            if (ok_->isEnabled() && document_.edit(tr("Import"), [&](Json& caseFile) { caseFile = imported_; }))
                accept();
        },
        Qt::QueuedConnection);
    QLabel* encodingLabel = plainLabel(tr("Encoding"));
    remarks_->setAlignment(Qt::AlignTop);
    remarks_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    sheet_->setExpanding(false);
    auto* parts = new QSplitter(Qt::Vertical);
    parts->addWidget(named(columns_, "importColumns", tr("Columns")));
    parts->addWidget(named(changes_, "importChanges", tr("Changes")));
    parts->addWidget(scrolling(named(remarks_, "importRemarks", tr("Remarks"))));
    parts->setSizes({210, 200, 110});
    auto* column = new QVBoxLayout(this);
    column->addWidget(named(sheet_, "importSheet", tr("Sheet")));
    column->addLayout(rowOf({plainLabel(tr("Import as")), named(table_, "importAs", tr("Import as")), nullptr,
                             plainLabel(tr("Numbers")), named(decimalMark_, "importNumbers", tr("Numbers")),
                             plainLabel(tr("Dates")), named(dayOrder_, "importDates", tr("Dates"))}));
    column->addLayout(rowOf({encodingLabel, named(encoding_, "importEncoding", tr("Encoding")), nullptr}));
    column->addWidget(question_);
    column->addWidget(parts, 1);
    column->addWidget(buttons);
    for (QWidget* widget : std::initializer_list<QWidget*>{encodingLabel, encoding_})
        widget->setVisible(hasNote(readingNotes_, Note::Kind::GuessedEncoding) || !options_.encoding.empty());
    resize(940, 660);
}

void ImportDialog::read() {
    Notes notes;
    sheets_ = source_(options_.encoding, notes);
    readingNotes_ = std::move(notes);
    // The file's path is dropped, because it would push the rest of each message out of view.
    for (Sheet& sheet : sheets_)
        sheet.origin = sheets_.size() > 1 ? tr("sheet \"%1\"").arg(qs(sheet.name)).toStdString() : "the table";
}

void ImportDialog::noteProblems(Notes& notes) const {
    const Problems problems = findProblems(imported_, document_.kind());
    for (const Problem& problem : problems) {
        if (problem.malformed) throw InputError(problem.message);
        notes.emplace_back("To mend afterwards: " + withUiLabels(document_.schema(), problem).toStdString() + ".");
    }
    for (const Problem& warning : problems.empty() ? document_.kind().findWarnings(imported_) : Problems())
        if (std::ranges::count(document_.warnings(), warning.message, &Problem::message) == 0)
            notes.emplace_back(withUiLabels(document_.schema(), warning).toStdString() + ".", Note::Kind::Warning);
}

void ImportDialog::preview() {
    previews_.clear();
    refusal_.reset();
    notes_ = readingNotes_;
    bool isReady = false;
    try {
        imported_ = withImportedTables(base_, sheets_, options_, notes_, &previews_);
        if (std::ranges::none_of(previews_, [](const SheetPreview& sheet) { return sheet.refusal.has_value(); })) {
            noteProblems(notes_);
            const Table changes = changedInputs(withMember(base_, columnNamesKey, nullptr),
                                                withMember(imported_, columnNamesKey, nullptr), document_.schema());
            isReady = !changes.rows.empty();
            if (previews_.size() == 1) previews_[0].changes = changes;
            if (!isReady) notes_.emplace_back(std::string(changesNothingWords) + ".");
        }
    } catch (const InputError& error) {
        refusal_ = error;
    }
    ok_->setEnabled(isReady);
    listSheets();
}

/// Lists the sheets, and switches to the first one with a question, unless the current sheet has one.
void ImportDialog::listSheets() {
    const QSignalBlocker quiet(sheet_);
    int shown = std::clamp(sheet_->currentIndex(), 0, std::max(0, count(previews_) - 1));
    while (sheet_->count() > 0) sheet_->removeTab(0);
    for (const int s : indices(previews_)) {
        sheet_->addTab(previews_[s].refusal ? style()->standardIcon(QStyle::SP_MessageBoxWarning) : QIcon(),
                       qs(previews_[s].name).replace('&', "&&"));
        if (previews_[s].refusal && !previews_[shown].refusal) shown = s;
    }
    sheet_->setCurrentIndex(shown);
    sheet_->setVisible(previews_.size() > 1);
    showSheet();
}

void ImportDialog::showSheet() {
    constexpr int mostLines = 200;
    const SheetPreview sheet = previews_.empty() ? SheetPreview() : previews_[sheet_->currentIndex()];
    table_->setCurrentIndex(sheet.table.empty() && !sheet.refusal ? 0 : table_->findData(qs(sheet.table)));
    columns_->showColumns(sheet.columns);
    changes_->setTable(sheet.changes);
    const std::optional<InputError>& refusal = sheet.refusal ? sheet.refusal : refusal_;
    QString question = refusal ? capitalised(withUiLabels(document_.schema(), refusal->what())) : QString();
    if (sheet.refusal && sheet.table.empty())
        question += "\n" + tr("Choose its table under ‘Import as’, and then say what each column is.");
    Readings readings = refusal ? refusal->readings() : Readings();
    // The choice of table is not offered here, because its combo box is just above.
    std::erase_if(readings, [](const Reading& reading) { return reading.blank == "TABLE"; });
    question_->ask(question, readings);
    QStringList lines;
    for (const Notes& notes : {sheet.notes, notes_})
        for (const Note& note : notes) lines << noteInWords(note);
    remarks_->setText(withUiLabels(document_.schema(), lines.mid(0, mostLines).join('\n')));
}

bool pasteTableWithHeader(Document& document, QWidget* parent) {
    Sheet sheet;
    try {
        sheet = parseCsv(QGuiApplication::clipboard()->text().toStdString(), "the clipboard");
    } catch (const InputError&) {
        return false;
    }
    if (sheet.rows.size() < 2 || likeliestTable(sheet, document.json(), document.schema()).empty()) return false;
    sheet.name = sheet.origin;
    ImportDialog(
        document, [&](const std::string&, Notes&) { return std::vector{sheet}; }, {}, parent)
        .exec();
    return true;
}

}  // namespace crudeline::ui
