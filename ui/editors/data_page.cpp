#include "editors/data_page.h"

#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QHeaderView>
#include <QScopedValueRollback>

#include "editors/import_dialog.h"
#include "schema/case_editing.h"
#include "style/text.h"

namespace crudeline::ui {

namespace {

/// A name that a spreadsheet would run as a formula stays text.
QString cellForClipboard(const QString& text) {
    return parseNumber(text.section(' ', 0, 0).remove(';')) ? text : qs(guarded(text.toStdString(), true));
}

}  // namespace

DataPage::DataPage(Document& document) : document_(document), model_(new ItemTableModel(document, this)) {
    lists_->setObjectName("dataLists");
    lists_->setAccessibleName(tr("Lists"));
    lists_->setFixedWidth(fontMetrics().horizontalAdvance("Production platforms (100)") + 16);
    lists_->setSpacing(2);
    for (const ItemKind& kind : document.schema().lists) lists_->addItem(qs(kind.plural));
    table_->setObjectName("dataTable");
    table_->setAccessibleName(tr("Items"));
    table_->setModel(model_);
    table_->setAlternatingRowColors(true);
    table_->setWordWrap(false);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->horizontalHeader()->setMaximumSectionSize(320);
    table_->horizontalHeader()->setMinimumSectionSize(70);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    addButton_->setObjectName("addRow");
    auto* removeButton = new QPushButton(tr("Delete rows"));
    auto* caseButton = new QPushButton(tr("Case settings"));
    QLabel* hint = plainLabel(tr("Type in a cell, or paste from a spreadsheet. A range is written 0 .. 500."));
    hint->setForegroundRole(QPalette::PlaceholderText);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(6, 6, 6, 4);
    grid->addWidget(lists_, 0, 0);
    grid->addWidget(table_, 0, 1, 1, 3);
    grid->addWidget(caseButton, 1, 0);
    grid->addWidget(addButton_, 1, 1);
    grid->addWidget(removeButton, 1, 2);
    grid->addWidget(hint, 1, 3);
    grid->setColumnStretch(3, 1);

    connect(lists_, &QListWidget::currentRowChanged, this, &DataPage::showList);
    connect(addButton_, &QPushButton::clicked, this, &DataPage::add);
    connect(caseButton, &QPushButton::clicked, this, [this] { document_.select({}); });
    connect(removeButton, &QPushButton::clicked, this, [this] {
        if (table_->selectionModel()->hasSelection()) document_.remove(document_.selection());
    });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &DataPage::takeSelection);
    connect(model_, &QAbstractItemModel::modelReset, table_, &QTableView::resizeColumnsToContents);
    connect(&document, &Document::selectionChanged, this, &DataPage::showSelection);
    connect(&document, &Document::changed, this, &DataPage::countItems);
    countItems();
    lists_->setCurrentRow(0);
}

void DataPage::showList(int position) {
    model_->showList(document_.schema().lists[position]);
    addButton_->setText(tr("Add %1").arg(qs(model_->kind().singular)));
}

void DataPage::countItems() {
    const auto& kinds = document_.schema().lists;
    for (const int i : indices(kinds))
        lists_->item(i)->setText(
            QString("%1 (%2)").arg(qs(kinds[i].plural)).arg(member(document_.json(), kinds[i].list).size()));
}

void DataPage::add() {
    document_.add(model_->kind().list);
    table_->setFocus();
}

void DataPage::showSelection() {
    if (mirroring_) return;
    const QScopedValueRollback guard(mirroring_, true);
    table_->clearSelection();
    if (document_.selection().empty()) return;
    const ItemRef& first = document_.selection().front();
    lists_->setCurrentRow(static_cast<int>(document_.schema().findList(first.list) - document_.schema().lists.data()));
    table_->setCurrentIndex(model_->index(first.index, 0));
    for (const ItemRef& item : document_.selection())
        if (item.list == first.list)
            table_->selectionModel()->select(model_->index(item.index, 0),
                                             QItemSelectionModel::Select | QItemSelectionModel::Rows);
}

void DataPage::takeSelection() {
    if (mirroring_) return;
    const QScopedValueRollback guard(mirroring_, true);
    std::vector<ItemRef> items;
    for (const QModelIndex& cell : table_->selectionModel()->selectedIndexes())
        if (const ItemRef item{model_->kind().list, cell.row()}; !contains(items, item)) items.push_back(item);
    document_.select(std::move(items));
}

void DataPage::copy() const {
    std::map<int, std::map<int, QString>> rows;
    for (const QModelIndex& cell : table_->selectionModel()->selectedIndexes())
        rows[cell.row()][cell.column()] = cell.data().toString();
    QString block;
    for (const auto& [row, cells] : rows) {
        for (const auto& [column, text] : cells) block += cellForClipboard(text) + '\t';
        block.back() = '\n';
    }
    QGuiApplication::clipboard()->setText(block);
}

void DataPage::paste() {
    if (pasteTableWithHeader(document_, this)) return;
    const QModelIndexList cells = table_->selectionModel()->selectedIndexes();
    const QModelIndex corner = cells.empty() ? QModelIndex() : *std::min_element(cells.begin(), cells.end());
    model_->paste(QGuiApplication::clipboard()->text(), corner.isValid() ? corner.row() : model_->rowCount({}),
                  std::max(0, corner.column()));
}

void DataPage::deleteSelected() {
    if (table_->selectionModel()->selectedRows().empty())
        model_->clearCells(table_->selectionModel()->selectedIndexes());
    else
        document_.remove(document_.selection());
}

}  // namespace crudeline::ui
