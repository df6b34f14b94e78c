#pragma once

#include "document/document.h"
#include "editors/cell_table.h"

namespace crudeline::ui {

/// The rows of the present plan, to type in. The selected row is that of the selected bar.
class PlanTable : public CellTable {
    Q_OBJECT

public:
    explicit PlanTable(Document& document);

    /// Reloads the rows from the document, which must have a plan.
    void refresh();

private:
    class Model;

    PlanTable(Document& document, Model* model);

    void showSelection();

    Document& document_;
    Model* model_;
};

}  // namespace crudeline::ui
