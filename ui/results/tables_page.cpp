#include "results/tables_page.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>

#include "field/tables.h"
#include "field/worth.h"
#include "style/text.h"

namespace crudeline::ui {

class TablesPage::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const Table& table() const { return table_; }
    void setTable(Table table) {
        beginResetModel();
        table_ = std::move(table);
        endResetModel();
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return count(table_.rows); }
    int columnCount(const QModelIndex& /*parent*/) const override { return count(table_.columns); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? qs(table_.columns[section].heading)
                                                                        : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const Cell& cell = table_.rows[index.row()][index.column()];
        const double* number = std::get_if<double>(&cell);
        if (role == Qt::TextAlignmentRole && number != nullptr)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        if (role != Qt::DisplayRole && role != Qt::UserRole) return {};
        if (number == nullptr) return qs(std::get<std::string>(cell));
        if (role == Qt::UserRole) return std::isnan(*number) ? -infinity : *number;
        return formatNumber(*number, 6);
    }

private:
    Table table_;
};

TablesPage::TablesPage(Document& document) : ResultPage(document, true), model_(new Model(this)) {
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(Qt::UserRole);
    sorted_->setFilterKeyColumn(-1);
    sorted_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    view_->setObjectName("resultTable");
    view_->setAccessibleName(tr("Result table"));
    view_->setModel(sorted_);
    view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view_->horizontalHeader()->setResizeContentsPrecision(100);
    view_->setSortingEnabled(true);
    view_->setAlternatingRowColors(true);
    view_->setWordWrap(false);
    view_->setSelectionBehavior(QAbstractItemView::SelectRows);
    view_->verticalHeader()->hide();
    view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    choice_->setObjectName("tableChoice");
    choice_->setAccessibleName(tr("Table"));
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* filter = new QLineEdit;
    filter->setPlaceholderText(tr("Filter rows"));
    filter->setAccessibleName(tr("Filter rows"));
    filter->setClearButtonEnabled(true);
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
    connect(filter, &QLineEdit::textChanged, sorted_, &QSortFilterProxyModel::setFilterFixedString);
    connect(copyButton, &QPushButton::clicked, this, &TablesPage::copy);
    connect(exportButton, &QPushButton::clicked, this, &TablesPage::exportTable);
    connect(view_, &QTableView::clicked, this, [&document](const QModelIndex& index) {
        for (int c = index.model()->columnCount() - 1; c >= 0; --c)
            if (const QVariant cell = index.siblingAtColumn(c).data(Qt::UserRole); cell.typeId() == QMetaType::QString)
                document.selectNode(cell.toString().toStdString());
        document.selectNode(index.data().toString().toStdString());
    });
}

void TablesPage::showPlan(const Solution& solution) {
    if (const auto* field = solution.study->field()) {
        tables_ = field::resultTables(*field, solution.played->policy, solution.played->field, document().scenario());
        if (const Json& worth = member(solution.result.findings, "uncertainty_worth"); worth.is_object())
            tables_.push_back(field::worthTable(worth, field->units.money));
    } else {
        tables_ = solution.study->tables(*solution.result.plan);
    }
    const int chosen = std::clamp(choice_->currentIndex(), 0, count(tables_) - 1);
    choice_->clear();
    for (const Table& table : tables_) choice_->addItem(qs(table.title));
    choice_->setCurrentIndex(chosen);
    showTable();
}

void TablesPage::showTable() {
    model_->setTable(tables_[choice_->currentIndex()]);
    view_->resizeColumnsToContents();
}

void TablesPage::copy() const {
    Table shown = model_->table();
    shown.rows.clear();
    const QItemSelectionModel& selection = *view_->selectionModel();
    for (const int row : upTo(sorted_->rowCount()))
        if (selection.selectedRows().size() < 2 || selection.isRowSelected(row))
            shown.rows.push_back(model_->table().rows[sorted_->mapToSource(sorted_->index(row, 0)).row()]);
    QGuiApplication::clipboard()->setText(qs(toCsv(shown, '\t', QLocale().decimalPoint() == "," ? ',' : '.')));
}

void TablesPage::exportTable() {
    const QString path = QFileDialog::getSaveFileName(this, tr("Export table"), qs(model_->table().name + ".csv"),
                                                      tr("CSV files (*.csv)"));
    try {
        if (!path.isEmpty()) writeCsv(model_->table(), path.toStdString());
    } catch (const InputError& error) {
        document().refuse(error.what());
    }
}

}  // namespace crudeline::ui
