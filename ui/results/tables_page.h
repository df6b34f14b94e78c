#pragma once

#include <QSortFilterProxyModel>
#include <QTableView>

#include "results/result_page.h"

namespace crudeline::ui {

/// Every table of the result: sortable, filterable, and ready to copy or export.
class TablesPage : public ResultPage {
    Q_OBJECT

public:
    explicit TablesPage(Document& document);

    /// The selected rows of the table in view, or all of them, as a spreadsheet pastes them.
    void copy() const;

protected:
    void showPlan(const Solution& solution) override;

private:
    class Model;

    void showTable();
    void exportTable();

    Tables tables_;
    Model* model_;
    QSortFilterProxyModel* sorted_ = new QSortFilterProxyModel(this);
    QComboBox* choice_ = new QComboBox;
    QTableView* view_ = new QTableView;
};

}  // namespace crudeline::ui
