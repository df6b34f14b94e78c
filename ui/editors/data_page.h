#pragma once

#include <QListWidget>
#include <QPushButton>
#include <QTableView>

#include "editors/item_table_model.h"

namespace crudeline::ui {

/// A table for each list of the case.
class DataPage : public QWidget {
    Q_OBJECT

public:
    explicit DataPage(Document& document);

    void copy() const;
    void paste();
    /// Whole rows are deleted; single cells are emptied.
    void deleteSelected();

private:
    void showList(int position);
    void countItems();
    void add();
    void showSelection();
    void takeSelection();

    Document& document_;
    ItemTableModel* model_;
    QListWidget* lists_ = new QListWidget;
    QTableView* table_ = new QTableView;
    QPushButton* addButton_ = new QPushButton;
    bool mirroring_ = false;
};

}  // namespace crudeline::ui
