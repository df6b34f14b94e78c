#pragma once

#include <QSortFilterProxyModel>
#include <QTableView>

#include "common/table_style.h"
#include "sheets/files/csv.h"

namespace crudeline::ui {

/// A cell as the user reads it.
QString formatCell(const Cell& cell, const ColumnStyle& style);

/// Semicolons and decimal commas where the user's spreadsheet expects them.
CsvStyle usersCsvStyle();

/// A table to read, sort, filter, copy and export.
class TableView : public QTableView {
    Q_OBJECT

public:
    TableView();

    void setTable(Table table);
    const Table& table() const;
    void setFilter(const QString& text) { sorted_->setFilterFixedString(text); }

    /// Copies the selected rows, or else all visible rows, in a form that a spreadsheet can paste.
    void copy() const;
    /// Asks for a file name, and exports the table as a CSV file or a workbook.
    void exportTable();
    /// Makes the last `columns` columns share the remaining width and wrap their text.
    void wrapLastColumns(int columns);
    /// Gives the first column the remaining width, and wraps its text.
    void wrapFirstColumn();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    void wrapText();
    void fitFirstColumn();

    Model* model_;
    QSortFilterProxyModel* sorted_ = new QSortFilterProxyModel(this);
    bool wrapsFirstColumn_ = false;
};

}  // namespace crudeline::ui
