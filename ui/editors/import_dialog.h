#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QTabBar>

#include "document/document.h"
#include "editors/column_table.h"
#include "editors/question_box.h"
#include "results/table_view.h"
#include "sheets/sheet_import.h"

namespace crudeline::ui {

/// Previews what each sheet of a file would change in the case, and shows the import's questions inline. OK applies the
/// whole import as one undoable step.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Returns at least one sheet. `encoding` is used for text that is not Unicode. Throws InputError.
    using Source = std::function<std::vector<Sheet>(const std::string& encoding, Notes& notes)>;

    /// Passes on any InputError from the source.
    ImportDialog(Document& document, Source source, ImportOptions options, QWidget* parent);

private:
    void layOut();
    void connectChoices();
    void read();
    void preview();
    /// Adds notes on the problems and warnings that the case would have after the import.
    void noteProblems(Notes& notes) const;
    void listSheets();
    void showSheet();

    Document& document_;
    Source source_;
    ImportOptions options_;
    Json base_;  ///< The case with the user's column mappings added.
    Notes readingNotes_;
    std::vector<Sheet> sheets_;

    Json imported_;
    std::vector<SheetPreview> previews_;
    std::optional<InputError> refusal_;  ///< An error that concerns the whole import.
    Notes notes_;                        ///< Notes that concern the whole import.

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

/// Opens the import dialog for the clipboard. Returns false if the clipboard has no table whose header fits the case.
bool pasteTableWithHeader(Document& document, QWidget* parent);

}  // namespace crudeline::ui
