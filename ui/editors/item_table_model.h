#pragma once

#include <QAbstractTableModel>

#include "document/document.h"
#include "editors/cell_table.h"

namespace crudeline::ui {

/// One list of the case as a table, with a column for each attribute, each part of a group, and each property of an
/// assay.
class ItemTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    ItemTableModel(Document& document, QObject* parent);

    const ItemKind& kind() const { return *kind_; }
    void showList(const ItemKind& kind);

    /// Applies the entries in one undoable step, adding rows if they go past the last one.
    void enter(const CellEntries& entries);

    int rowCount(const QModelIndex& /*parent*/) const override { return rows_; }
    int columnCount(const QModelIndex& /*parent*/) const override { return count(columns_); }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    struct Column {
        Attribute attribute;
        std::string group;  ///< The key of the group that the attribute belongs to.
        int decimals = 0;
    };

    Json valueAt(const Json& caseFile, int row, int column) const;
    bool isAssumed(const QModelIndex& index) const;
    void listAssumed();
    void follow();
    std::vector<Column> columnsOf(const ItemKind& kind) const;
    void enter(Json& caseFile, int row, int column, const QString& text) const;

    Document& document_;
    const ItemKind* kind_;
    std::vector<Column> columns_;
    int rows_ = 0;
    std::vector<Json> assumed_;  ///< By row.
};

}  // namespace crudeline::ui
