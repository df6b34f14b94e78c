#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QTabBar>

#include "document/document.h"
#include "editors/column_table.h"
#include "editors/question_box.h"
#include "results/table_view.h"
#include "sheets/sheet_entering.h"

namespace crudeline::ui {

/// Shows what each sheet of a file would change in the case, asks its questions in place, and on OK makes all of it one
/// undoable step.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Gives at least one sheet, reading text that is not Unicode in this encoding. Throws InputError.
    using Source = std::function<std::vector<Sheet>(const std::string& encoding, Notes& notes)>;

    /// Throws InputError where the source does.
    ImportDialog(Document& document, Source source, ImportOptions options, QWidget* parent);

private:
    void layOut();
    void connectChoices();
    void read();
    void preview();
    /// Adds what the case would lack or be warned of.
    void noteProblems(Notes& notes) const;
    void listSheets();
    void showSheet();

    Document& document_;
    Source source_;
    ImportOptions options_;
    Json base_;  ///< The case, with what the user has said that the columns are.
    Notes readingNotes_;
    std::vector<Sheet> sheets_;

    Json imported_;
    std::vector<SheetPreview> previews_;
    std::optional<InputError> refusal_;  ///< Of the import as a whole.
    Notes notes_;                        ///< Likewise.

    QTabBar* sheet_ = new QTabBar;
    QComboBox* table_ = new QComboBox;
    QComboBox* decimalMark_ = new QComboBox;
    QComboBox* dayOrder_ = new QComboBox;
    QComboBox* encoding_ = new QComboBox;
    ColumnTable* columns_ = new ColumnTable;
    QuestionBox* question_ = new QuestionBox;
    TableView* changes_ = new TableView;
    QLabel* remarks_;
    QPushButton* ok_ = nullptr;
};

/// Opens the dialog on the clipboard. False where that holds no table with a header that fits the case.
bool pasteTableWithHeader(Document& document, QWidget* parent);

}  // namespace crudeline::ui
