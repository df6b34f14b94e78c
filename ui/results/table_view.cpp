#include "results/table_view.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>

#include "common/indices.h"
#include "platform/system.h"
#include "sheets/files/workbook.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

QString formatCell(const Cell& cell, const ColumnStyle& style) {
    if (const auto* number = std::get_if<double>(&cell))
        return style.numbers == NumberKind::Names ? editableNumber(*number)
                                                  : formatFixed(*number, style.decimalsOf(*number));
    if (const auto* date = std::get_if<Date>(&cell))
        return style.hasClock ? formatMoment(*date) : QLocale().toString(dateTimeOf(*date), "d MMM yyyy");
    return qs(std::get<std::string>(cell));
}

CsvStyle usersCsvStyle() {
    CsvStyle style = usersLocaleFormat().decimalPoint == ',' ? decimalCommaStyle : CsvStyle{};
    if (const char chosen = platform::listSeparator().value_or(style.separator); chosen != style.decimalPoint)
        style.separator = chosen;
    return style;
}

class TableView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    const Table& table() const { return table_; }
    const std::vector<ColumnStyle>& styles() const { return styles_; }
    void setTable(Table table) {
        beginResetModel();
        table_ = std::move(table);
        styles_ = columnStyles(table_);
        endResetModel();
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return count(table_.rows); }
    int columnCount(const QModelIndex& /*parent*/) const override { return count(styles_); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
        return qs(table_.columns[styles_[section].column].heading).replace(" (", styles_.size() > 8 ? "\n(" : " (");
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const ColumnStyle& style = styles_[index.column()];
        const Cell& cell = table_.rows[index.row()][style.column];
        const double* number = std::get_if<double>(&cell);
        if (role == Qt::TextAlignmentRole && number != nullptr)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        if (role == Qt::UserRole && number != nullptr) return std::isnan(*number) ? -infinity : *number;
        if (const auto* date = std::get_if<Date>(&cell); role == Qt::UserRole && date != nullptr) return date->seconds;
        if (role == Qt::ToolTipRole && number == nullptr) return plainTip(formatCell(cell, style));
        return role == Qt::DisplayRole || role == Qt::UserRole ? formatCell(cell, style) : QVariant();
    }

private:
    Table table_;
    std::vector<ColumnStyle> styles_;
};

TableView::TableView() : model_(new Model(this)) {
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(Qt::UserRole);
    sorted_->setFilterKeyColumn(-1);
    sorted_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    setModel(sorted_);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setMaximumSectionSize(520);
    setSortingEnabled(true);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false);
    horizontalHeader()->setSortIndicatorClearable(true);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("Copy"), this, &TableView::copy);
    addAction(tr("Export this table…"), this, &TableView::exportTable);
}

const Table& TableView::table() const {
    return model_->table();
}

void TableView::setTable(Table table) {
    setAccessibleName(qs(table.title));
    model_->setTable(std::move(table));
    // Qt leaves a square for the sorting arrow in every heading, which the first column needs more.
    horizontalHeader()->setSortIndicatorShown(!wrapsFirstColumn_);
    resizeColumnsToContents();
    horizontalHeader()->setSortIndicatorShown(true);
    const int columns = sorted_->columnCount();
    for (const int column : upTo(wrapsFirstColumn_ ? columns : wordWrap() && columns <= 8 ? columns - 1 : 0))
        setColumnWidth(column, columnWidth(column) + 10);
    fitFirstColumn();
}

void TableView::wrapText() {
    setWordWrap(true);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    horizontalHeader()->setMaximumSectionSize(QWIDGETSIZE_MAX / 100);
    verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    verticalHeader()->setMinimumSectionSize(fontMetrics().height() + 8);
    connect(horizontalHeader(), &QHeaderView::sectionResized, this, &QTableView::resizeRowsToContents);
}

void TableView::wrapFirstColumn() {
    wrapText();
    setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    wrapsFirstColumn_ = true;
}

void TableView::fitFirstColumn() {
    if (!wrapsFirstColumn_ || sorted_->columnCount() == 0) return;
    const int others = horizontalHeader()->length() - columnWidth(0);
    setColumnWidth(0, std::max(viewport()->width() - others, 24 * fontMetrics().averageCharWidth()));
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitFirstColumn();
}

void TableView::wrapLastColumns(int columns) {
    wrapText();
    connect(sorted_, &QAbstractItemModel::modelReset, this, [this, columns] {
        for (const int column : Span(std::max(0, sorted_->columnCount() - columns), sorted_->columnCount()))
            horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    });
}

void TableView::copy() const {
    std::vector<ColumnStyle> styles;
    for (const int column : indices(model_->styles()))
        if (!isColumnHidden(column)) styles.push_back(model_->styles()[column]);
    Table shown{table().name, table().title, {}, {}, table().isExact};
    for (const ColumnStyle& style : styles) {
        const std::string& heading = table().columns[style.column].heading;
        shown.columns.push_back({heading, heading});
    }
    const bool takesAll = selectionModel()->selectedRows().size() < 2;
    for (const int row : upTo(sorted_->rowCount())) {
        if (!takesAll && !selectionModel()->isRowSelected(row)) continue;
        const std::vector<Cell>& cells = table().rows[sorted_->mapToSource(sorted_->index(row, 0)).row()];
        std::ranges::transform(styles, std::back_inserter(shown.rows.emplace_back()),
                               [&](const ColumnStyle& style) { return cells[style.column]; });
    }
    QGuiApplication::clipboard()->setText(qs(toCsv(shown, {'\t', usersLocaleFormat().decimalPoint})));
}

void TableView::exportTable() {
    const QString path = chooseSavePath(this, tr("Export table"), qs(table().name + ".csv"),
                                        tr("CSV files (*.csv);;Workbooks (*.xlsx)"));
    if (path.isEmpty()) return;
    attempt(this, tr("The table cannot be exported"), [&] {
        writeTogether({path.endsWith(".xlsx", Qt::CaseInsensitive)
                           ? workbookFile({table()}, path.toStdString())
                           : csvFile(table(), path.toStdString(), usersCsvStyle())});
    });
}

}  // namespace crudeline::ui
