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
    columns_.clear();
    for (const Attribute& attribute : kind.attributes) {
        if (attribute.type != ValueType::Group) columns_.push_back({attribute, {}});
        for (const Attribute& part : attribute.type == ValueType::Group ? attribute.parts : Attributes())
            columns_.emplace_back(Column{part, attribute.key}).attribute.label = attribute.label + ": " + part.label;
    }
    rows_ = count(member(document_.json(), kind.list));
    endResetModel();
}

const Json& ItemTableModel::valueAt(const Json& caseFile, int row, int column) const {
    const Json& item = itemAt(caseFile, {kind_->list, row});
    const auto& [attribute, group] = columns_[column];
    return member(group.empty() ? item : member(item, group), attribute.key);
}

void ItemTableModel::follow() {
    if (rows_ != count(member(document_.json(), kind_->list))) return showList(*kind_);
    const int lastColumn = count(columns_) - 1;
    emit headerDataChanged(Qt::Horizontal, 0, lastColumn);
    if (rows_ > 0) emit dataChanged(index(0, 0), index(rows_ - 1, lastColumn));
}

QVariant ItemTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) return QAbstractTableModel::headerData(section, orientation, role);
    const Attribute& attribute = columns_[section].attribute;
    if (role == Qt::DisplayRole) return labelWithUnit(document_, attribute).replace(" (", "\n(").replace(": ", ":\n");
    return role == Qt::ToolTipRole ? plainTip(qs(attribute.help)) : QVariant();
}

QVariant ItemTableModel::data(const QModelIndex& index, int role) const {
    const ItemRef item{kind_->list, index.row()};
    const Attribute& attribute = columns_[index.column()].attribute;
    const Json& value = valueAt(document_.json(), index.row(), index.column());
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
    const bool editable = index.isValid() && fitsOneLine(columns_[index.column()].attribute);
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
}

void ItemTableModel::enter(Json& caseFile, int row, int column, const QString& text) const {
    const auto& [attribute, group] = columns_[column];
    const ItemRef item{kind_->list, row};
    if (text == valueText(valueAt(caseFile, row, column), attribute, Calendar::of(caseFile))) return;
    const Json value = parseValue(text, attribute, caseFile);
    if (group.empty()) return setAttribute(caseFile, document_.schema(), item, attribute.key, value);
    const Json parts = withMember(member(itemAt(caseFile, item), group), attribute.key, value);
    setAttribute(caseFile, document_.schema(), item, group, parts.empty() ? Json() : parts);
}

bool ItemTableModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    return document_.edit(tr("Change %1").arg(qs(columns_[index.column()].attribute.label)),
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
            if (firstColumn + count(cells) > count(columns_))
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
