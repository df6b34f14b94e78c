#pragma once

#include <QDialog>
#include <QPushButton>
#include <QTableWidget>

#include "charts/profile_chart.h"
#include "common/json.h"

namespace crudeline::ui {

/// A value for each period, beside its plot. A row or a column can be pasted from a spreadsheet.
class SeriesDialog : public QDialog {
    Q_OBJECT

public:
    SeriesDialog(const QString& title, const Json& series, int periods, QWidget* parent);

    /// One number where all periods are the same.
    Json series() const;

private:
    /// NaN for a cell that holds no number.
    std::vector<double> values() const;
    void paste();
    void replot();

    QTableWidget* table_ = new QTableWidget;
    ProfileChart* chart_ = new ProfileChart;
    QPushButton* okButton_ = nullptr;
};

}  // namespace crudeline::ui
