#include "planner/plan_table.h"

#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include "editors/value_editor.h"
#include "editors/value_text.h"
#include "schema/case_editing.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

/// A column for each attribute, and a last one that says whether the row is kept.
class PlanTable::Model : public QAbstractTableModel {
public:
    Model(Document& document, QObject* parent) : QAbstractTableModel(parent), document_(document) {}

    const Attribute& column(int position) const { return (*columns_)[position]; }

    /// Returns whether the table has another shape.
    bool follow() {
        const bool isResized = columns_ == nullptr || count(rows_) != count(document_.planRows());
        if (isResized) beginResetModel();
        columns_ = &document_.kind().planFormat().columns;
        rows_ = document_.planRows();
        const bool hadDates = std::exchange(calendar_, Calendar::of(document_.json())).has_value();
        if (isResized) endResetModel();
        emit headerDataChanged(Qt::Horizontal, 0, count(*columns_));
        if (!rows_.empty()) emit dataChanged(index(0, 0), index(count(rows_) - 1, count(*columns_)));
        return isResized || hadDates != calendar_.has_value();
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return count(rows_); }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return columns_ == nullptr ? 0 : count(*columns_) + 1;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal) return {};
        if (section == count(*columns_)) return role == Qt::DisplayRole ? tr("Lock") : QVariant();
        if (role == Qt::DisplayRole) return labelWithUnit(document_, column(section));
        return role == Qt::ToolTipRole ? plainTip(qs(column(section).help)) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const PlanRow& row = *rows_[index.row()];
        if (index.column() == count(*columns_))
            return role == Qt::DisplayRole && isKept(document_.json(), row) ? tr("kept") : QVariant();
        const Attribute& attribute = column(index.column());
        const Json value = member(row.cells(), attribute.key);
        if (role == Qt::TextAlignmentRole && value.is_number())
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        if (role == Qt::EditRole) return valueText(value, attribute, calendar_);
        if (role != Qt::DisplayRole) return {};
        if (!value.is_array() && (!value.is_number() || (attribute.isInstant && calendar_)))
            return valueText(value, attribute, calendar_);
        QStringList rounded;
        for (const Json& number : value) rounded << formatNumber(number, value.is_array() ? 3 : 5);
        return rounded.join("; ");
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() < count(*columns_));
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        if (value == data(index, Qt::EditRole) || !showsTheDocumentsRows()) return false;
        const Attribute& attribute = column(index.column());
        try {
            return document_.editPlan(tr("Change %1").arg(qs(attribute.label)), index.row(),
                                      withMember(rows_[index.row()]->cells(), attribute.key,
                                                 parseValue(value.toString(), attribute, document_.json())));
        } catch (const InputError& error) {
            document_.refuse(error.what());
            return false;
        }
    }

private:
    bool showsTheDocumentsRows() const {
        return std::ranges::equal(rows_, document_.planRows(), {}, &PlanRow::cells, &PlanRow::cells);
    }

    Document& document_;
    const Attributes* columns_ = nullptr;
    PlanRows rows_;
    std::optional<Calendar> calendar_;
};

/// Offers the ids of the case where a cell takes one.
class PlanTable::ChoiceDelegate : public QStyledItemDelegate {
public:
    explicit ChoiceDelegate(PlanTable& table) : QStyledItemDelegate(&table), table_(table) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        const Attribute& attribute = table_.model_->column(index.column());
        if (attribute.type != ValueType::Reference) return QStyledItemDelegate::createEditor(parent, option, index);
        auto* choice = new QComboBox(parent);
        choice->setEditable(true);
        for (const std::string& id : idsIn(table_.document_.json(), attribute.options)) choice->addItem(qs(id));
        return choice;
    }

private:
    PlanTable& table_;
};

PlanTable::PlanTable(Document& document) : document_(document), model_(new Model(document, this)) {
    named(this, "planTable", tr("Rows of the plan"));
    setModel(model_);
    setItemDelegate(new ChoiceDelegate(*this));
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setAlternatingRowColors(true);
    setWordWrap(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setMinimumSectionSize(80);
    horizontalHeader()->setMaximumSectionSize(360);
    horizontalHeader()->setResizeContentsPrecision(20);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& current) {
        if (current.isValid()) document_.selectRow(current.row());
    });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& cell) {
        document_.selectRow(cell.row());
        const Attributes& columns = document_.kind().planFormat().columns;
        document_.selectNode(
            document_.planRows()[cell.row()]->itemIn(cell.column() < count(columns) ? columns[cell.column()].key : ""));
    });
    connect(&document, &Document::rowSelected, this, &PlanTable::showSelection);
}

void PlanTable::refresh() {
    if (model_->follow()) resizeColumnsToContents();
    showSelection();
}

void PlanTable::showSelection() {
    const QModelIndex wanted = model_->index(document_.selectedRow(), std::max(0, currentIndex().column()));
    if (wanted != currentIndex()) setCurrentIndex(wanted);
}

}  // namespace crudeline::ui
