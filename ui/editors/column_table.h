#pragma once

#include <QTableWidget>

#include "sheets/column_preview.h"

namespace crudeline::ui {

/// Lists the columns of a sheet that is to be imported, and lets the user say what each is.
class ColumnTable : public QTableWidget {
    Q_OBJECT

public:
    ColumnTable();
    void showColumns(const ColumnPreview& preview);

signals:
    /// `column` is a key, with or without a unit in brackets, or `emptyMark` to leave the column out.
    void columnNamed(const QString& header, const QString& column);
};

}  // namespace crudeline::ui
