#pragma once

#include <QDialog>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>

#include "charts/profile_chart.h"
#include "document/document.h"
#include "editors/shown_values.h"

namespace crudeline::ui {

/// A value for each period, beside its plot. A row or a column can be pasted from a spreadsheet.
class SeriesDialog : public QDialog {
    Q_OBJECT

public:
    SeriesDialog(const Document& document, Attribute attribute, ShownValues values, int periods, QWidget* parent);

    /// Applies the edited cells to one item's series. Returns a single number if all periods are equal, and null if all
    /// are empty. Throws InputError if a cell is not a number, or if only some cells are empty.
    Json changed(const Json& series) const;

private:
    /// Returns null if the series has neither a value nor a default.
    Json valueIn(const Json& series, int period) const;
    Json typedIn(int period) const;
    void paste();
    /// Handles a typed cell. A factor such as *1.1 applies to all selected cells.
    void take(const QTableWidgetItem* typed);
    void replot();

    const Document& document_;
    Attribute attribute_;
    ShownValues values_;
    QStringList shown_;  ///< Each period's text when the dialog opened.
    QStringList held_;   ///< Each period's text before the last change.
    QTableWidget* table_ = new QTableWidget;
    ProfileChart* chart_ = new ProfileChart;
    QLabel* fault_;
    QPushButton* okButton_ = nullptr;
};

}  // namespace crudeline::ui
