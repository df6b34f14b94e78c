#pragma once

#include <QSortFilterProxyModel>
#include <QTableView>
#include <functional>

namespace crudeline::ui {

/// The extra item data roles that a model provides to a CellTable.
enum CellRole {
    sortRole = Qt::UserRole,
    choicesRole,  ///< A list of texts to pick from.
    dateRole,     ///< For a date cell, the date at which the picker opens, in seconds.
};

/// Text for one cell. Its row and column are the model's, and a row may lie past the last.
struct CellEntry {
    int row;
    int column;
    QString text;
};
using CellEntries = std::vector<CellEntry>;

/// An editable table that sorts and filters. A single pasted value fills all selected cells, and a typed factor such as
/// *1.1 applies to all of them.
class CellTable : public QTableView {
    Q_OBJECT

public:
    /// `enter` applies several cells in one step, and reports any error itself.
    CellTable(QAbstractItemModel* source, std::function<void(const CellEntries&)> enter);

    /// Shows the rows that hold this text.
    void setFilter(const QString& text);
    void unsort() { sortByColumn(-1, Qt::AscendingOrder); }
    int sourceRow(const QModelIndex& cell) const { return sorted_->mapToSource(cell).row(); }
    /// Returns an invalid index for a row that is filtered out.
    QModelIndex cellAt(int row, int column) const {
        return sorted_->mapFromSource(sorted_->sourceModel()->index(row, column));
    }

    void copy() const;
    /// Pastes from the first selected cell on, or as new rows if nothing is selected.
    void paste(const QString& block);
    void fillSelection(const QString& text);

protected:
    /// Tab passes over the cells that take no input.
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    void commitData(QWidget* editor) override;

private:
    QSortFilterProxyModel* sorted_ = new QSortFilterProxyModel(this);
    std::function<void(const CellEntries&)> enter_;
};

/// Splits text that was copied from a spreadsheet into rows and cells.
std::vector<QStringList> cellsIn(const QString& block);

}  // namespace crudeline::ui
