#include "editors/item_table_model.h"

#include "editors/value_editor.h"
#include "editors/value_text.h"
#include "schema/case_editing.h"
#include "sheets/files/sheet.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {

ItemTableModel::ItemTableModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), document_(document), kind_(&document.schema().lists.front()) {
    connect(&document, &Document::changed, this, &ItemTableModel::follow);
    showList(*kind_);
}

void ItemTableModel::showList(const ItemKind& kind) {
    beginResetModel();
    kind_ = &kind;
    rows_ = count(member(document_.json(), kind.list));
    endResetModel();
}

void ItemTableModel::follow() {
    if (rows_ != count(member(document_.json(), kind_->list))) return showList(*kind_);
    const int lastColumn = count(kind_->attributes) - 1;
    emit headerDataChanged(Qt::Horizontal, 0, lastColumn);
    if (rows_ > 0) emit dataChanged(index(0, 0), index(rows_ - 1, lastColumn));
}

QVariant ItemTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) return QAbstractTableModel::headerData(section, orientation, role);
    const Attribute& attribute = kind_->attributes[section];
    if (role == Qt::DisplayRole) return labelWithUnit(document_, attribute).replace(" (", "\n(");
    return role == Qt::ToolTipRole ? plainTip(qs(attribute.help)) : QVariant();
}

QVariant ItemTableModel::data(const QModelIndex& index, int role) const {
    const ItemRef item{kind_->list, index.row()};
    const Attribute& attribute = kind_->attributes[index.column()];
    const Json& value = member(itemAt(document_.json(), item), attribute.key);
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return valueText(value, attribute, Calendar::of(document_.json()));
    if (role == Qt::ToolTipRole)
        return plainTip(fitsOneLine(attribute) ? valueText(value, attribute)
                                               : tr("Edit this in the inspector, on the right."));
    if (role == Qt::TextAlignmentRole && value.is_number()) return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ForegroundRole && index.column() == 0 &&
        std::ranges::count(document_.problems(), item, &Problem::item) > 0)
        return colours::danger();
    return {};
}

Qt::ItemFlags ItemTableModel::flags(const QModelIndex& index) const {
    const bool editable = index.isValid() && fitsOneLine(kind_->attributes[index.column()]);
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
}

void ItemTableModel::enter(Json& caseFile, int row, int column, const QString& text) const {
    const Attribute& attribute = kind_->attributes[column];
    const ItemRef item{kind_->list, row};
    if (text != valueText(member(itemAt(caseFile, item), attribute.key), attribute, Calendar::of(caseFile)))
        setAttribute(caseFile, document_.schema(), item, attribute.key, parseValue(text, attribute, caseFile));
}

bool ItemTableModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    return document_.edit(tr("Change %1").arg(qs(kind_->attributes[index.column()].label)),
                          [&](Json& caseFile) { enter(caseFile, index.row(), index.column(), value.toString()); });
}

void ItemTableModel::clearCells(const QModelIndexList& cells) {
    document_.edit(tr("Clear"), [&](Json& caseFile) {
        for (const QModelIndex& cell : cells) enter(caseFile, cell.row(), cell.column(), {});
    });
}

void ItemTableModel::paste(const QString& block, int firstRow, int firstColumn) {
    QStringList lines = QString(block).remove('\r').split('\n');
    while (!lines.empty() && lines.back().isEmpty()) lines.pop_back();
    document_.edit(tr("Paste"), [&](Json& caseFile) {
        for (const int line : indices(lines)) {
            const QStringList cells = lines[line].split('\t');
            const std::string where = "Nothing was pasted. Row " + std::to_string(line + 1) + ": ";
            if (firstColumn + count(cells) > count(kind_->attributes))
                throw InputError(where + "it has more columns than are left in the table.");
            if (firstRow + line >= count(member(caseFile, kind_->list)))
                addItem(caseFile, document_.schema(), kind_->list);
            try {
                for (const int cell : indices(cells))
                    enter(caseFile, firstRow + line, firstColumn + cell, qs(unguarded(cells[cell].toStdString())));
            } catch (const InputError& error) {
                throw InputError(where + error.what());
            }
        }
    });
}

}  // namespace crudeline::ui
