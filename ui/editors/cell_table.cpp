#include "editors/cell_table.h"

#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include "common/indices.h"
#include "editors/date_picker.h"
#include "editors/value_text.h"
#include "sheets/files/sheet.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

/// Offers the choices of a cell that has any, and a picker for a date.
class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(QObject* parent)
        : QStyledItemDelegate(parent), finish_([this](QWidget* editor) {
              emit commitData(editor);
              emit closeEditor(editor);
          }) {}

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        QStyledItemDelegate::setEditorData(editor, index);
        if (auto* box = qobject_cast<QComboBox*>(editor)) box->lineEdit()->selectAll();
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        if (const QStringList choices = index.data(choicesRole).toStringList(); !choices.empty()) {
            auto* box = new QComboBox(parent);
            box->setEditable(true);
            box->addItems(choices);
            connect(box, &QComboBox::activated, box, [this, box] { finish_(box); });
            return box;
        }
        auto* line = new QLineEdit(parent);
        line->setFrame(false);
        if (const QVariant seconds = index.data(dateRole); seconds.isValid())
            addDatePicker(
                *line, [seconds] { return Date{seconds.toDouble()}; }, [this, line] { finish_(line); });
        return line;
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override {
        const int least =
            index.data(dateRole).isValid() ? option.fontMetrics.horizontalAdvance("2000-00-00 00:00") + 40 : 0;
        editor->setGeometry({option.rect.topLeft(), option.rect.size().expandedTo({least, 0})});
    }

private:
    std::function<void(QWidget*)> finish_;
};

/// Escapes text that a spreadsheet would otherwise run as a formula.
QString cellForClipboard(const QString& text) {
    const bool isNumbers = std::ranges::all_of(QString(text).replace("..", ";").split(';'), [](const QString& part) {
        return part.trimmed().isEmpty() || parseNumber(part);
    });
    return isNumbers ? text : qs(escapedCellText(text.toStdString(), true));
}

}  // namespace

CellTable::CellTable(QAbstractItemModel* source, std::function<void(const CellEntries&)> enter)
    : enter_(std::move(enter)) {
    sorted_->setSourceModel(source);
    sorted_->setSortRole(sortRole);
    sorted_->setSortCaseSensitivity(Qt::CaseInsensitive);
    sorted_->setFilterKeyColumn(-1);
    sorted_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    sorted_->setDynamicSortFilter(false);  // A row must not jump away as it is edited.
    setModel(sorted_);
    setItemDelegate(new CellDelegate(this));
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorClearable(true);
    horizontalHeader()->setResizeContentsPrecision(40);
    horizontalHeader()->setMinimumSectionSize(70);
    horizontalHeader()->setMaximumSectionSize(320);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    setSortingEnabled(true);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
}

void CellTable::setFilter(const QString& text) {
    sorted_->setFilterFixedString(text);
}

void CellTable::copy() const {
    std::map<int, std::map<int, QString>> rows;
    for (const QModelIndex& cell : selectedIndexes())
        rows[cell.row()][cell.column()] = cell.data(Qt::EditRole).toString();
    QString block;
    for (const auto& [row, cells] : rows) {
        for (const auto& [column, text] : cells) block += cellForClipboard(text) + '\t';
        block.back() = '\n';
    }
    QGuiApplication::clipboard()->setText(block);
}

void CellTable::fillSelection(const QString& text) {
    CellEntries entries;
    for (const QModelIndex& cell : selectedIndexes())
        if (cell.flags().testFlag(Qt::ItemIsEditable)) entries.push_back({sourceRow(cell), cell.column(), text});
    enter_(entries);
}

void CellTable::paste(const QString& block) {
    const std::vector<QStringList> lines = cellsIn(block);
    const QModelIndexList cells = selectedIndexes();
    if (lines.size() == 1 && lines[0].size() == 1 && !cells.empty()) return fillSelection(lines[0][0]);
    const QModelIndex corner = cells.empty() ? QModelIndex() : *std::min_element(cells.begin(), cells.end());
    int added = sorted_->sourceModel()->rowCount();
    CellEntries entries;
    for (const int line : indices(lines)) {
        const QModelIndex first = corner.siblingAtRow(corner.row() + line);
        const int row = first.isValid() ? sourceRow(first) : added++;
        for (const int cell : indices(lines[line]))
            entries.push_back({row, std::max(0, corner.column()) + cell, lines[line][cell]});
    }
    enter_(entries);
}

QModelIndex CellTable::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    const QModelIndex next = QTableView::moveCursor(action, modifiers);
    if ((action != MoveNext && action != MovePrevious) || !next.isValid()) return next;
    const int columns = sorted_->columnCount();
    const int step = action == MoveNext ? 1 : -1;
    for (int at = next.row() * columns + next.column(); at >= 0 && at < sorted_->rowCount() * columns; at += step)
        if (const QModelIndex cell = sorted_->index(at / columns, at % columns);
            cell.flags().testFlag(Qt::ItemIsEditable) && !isColumnHidden(cell.column()))
            return cell;
    return next;
}

void CellTable::commitData(QWidget* editor) {
    auto* line = qobject_cast<QLineEdit*>(editor);
    if (line == nullptr || !isScaling(line->text())) return QTableView::commitData(editor);
    // An editor may be committed twice, but the factor must be applied only once.
    const QString factor = line->text();
    line->setText(currentIndex().data(Qt::EditRole).toString());
    selectionModel()->hasSelection() ? fillSelection(factor)
                                     : enter_({{sourceRow(currentIndex()), currentIndex().column(), factor}});
}

std::vector<QStringList> cellsIn(const QString& block) {
    QStringList lines = QString(block).remove('\r').split('\n');
    while (!lines.empty() && lines.back().isEmpty()) lines.pop_back();
    std::vector<QStringList> rows;
    for (const QString& line : lines)
        for (QString& cell : rows.emplace_back(line.split('\t'))) cell = qs(unescapedCellText(cell.toStdString()));
    return rows;
}

}  // namespace crudeline::ui
