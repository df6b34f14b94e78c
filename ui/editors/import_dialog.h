#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLabel>

#include "document/document.h"
#include "results/table_view.h"

namespace crudeline::ui {

/// Shows what one table would change in the case, and on OK makes that one undoable step.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `notes` are from reading the sheets.
    ImportDialog(Document& document, std::vector<Sheet> sheets, Notes notes, QWidget* parent);

private:
    void guessTable();
    void preview();

    Document& document_;
    std::vector<Sheet> sheets_;
    Notes notes_;
    Json imported_;
    QComboBox* sheet_ = new QComboBox;
    QComboBox* table_ = new QComboBox;
    QComboBox* decimalMark_ = new QComboBox;
    QComboBox* dayOrder_ = new QComboBox;
    TableView* changes_ = new TableView;
    QLabel* remarks_;
    QPushButton* ok_ = nullptr;
};

/// Opens the dialog on the clipboard. False where that holds no table with a header that fits the case.
bool pasteTableWithHeader(Document& document, QWidget* parent);

}  // namespace crudeline::ui
