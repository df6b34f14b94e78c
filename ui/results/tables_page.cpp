#include "results/tables_page.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPushButton>

#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

TablesPage::TablesPage(Document& document) : ResultPage(document, Scenarios::One) {
    view_->setObjectName("resultTable");
    choice_->setObjectName("tableChoice");
    choice_->setAccessibleName(tr("Table"));
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QLineEdit* filter = filterBox("resultFilter", tr("Filter rows"));
    auto* copyButton = new QPushButton(tr("Copy"));
    auto* exportButton = new QPushButton(tr("Export this table…"));

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    auto* row = new QHBoxLayout;
    for (QWidget* widget :
         std::initializer_list<QWidget*>{plainLabel(tr("Table")), choice_, filter, copyButton, exportButton})
        row->addWidget(widget);
    column->setContentsMargins(8, 4, 8, 4);
    column->addLayout(row);
    column->addWidget(view_);
    setContent(content);

    connect(choice_, &QComboBox::activated, this, [this] {
        view_->sortByColumn(-1, Qt::AscendingOrder);
        showTable();
    });
    connect(filter, &QLineEdit::textChanged, view_, &TableView::setFilter);
    connect(copyButton, &QPushButton::clicked, view_, &TableView::copy);
    connect(exportButton, &QPushButton::clicked, view_, &TableView::exportTable);
    connect(view_, &QTableView::clicked, this, [&document](const QModelIndex& index) {
        for (int c = index.model()->columnCount() - 1; c >= 0; --c)
            if (const QVariant cell = index.siblingAtColumn(c).data(Qt::UserRole); cell.typeId() == QMetaType::QString)
                document.selectNode(cell.toString().toStdString());
        document.selectNode(index.data().toString().toStdString());
    });
}

void TablesPage::showPlan(const Solution& solution) {
    tables_ = solution.evaluated->tables(solution.result.findings, document().scenario());
    const int chosen = std::clamp(choice_->currentIndex(), 0, count(tables_) - 1);
    choice_->clear();
    for (const Table& table : tables_) choice_->addItem(qs(table.title));
    choice_->setCurrentIndex(chosen);
    showTable();
}

void TablesPage::showTable() {
    const Table& table = tables_[choice_->currentIndex()];
    const bool isOfOne = !table.columns.empty() && table.columns[0].key == "scenario" &&
                         (table.rows.empty() || table.rows.front()[0] == table.rows.back()[0]);
    setCoversAllScenarios(!isOfOne);
    view_->setTable(table);
}

}  // namespace crudeline::ui
