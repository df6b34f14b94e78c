#include "editors/item_table_model.h"

#include "editors/value_editor.h"
#include "editors/value_text.h"
#include "schema/case_editing.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {

ItemTableModel::ItemTableModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), document_(document), kind_(&document.schema().lists.front()) {
    connect(&document, &Document::changed, this, &ItemTableModel::follow);
    showList(*kind_);
}

std::vector<ItemTableModel::Column> ItemTableModel::columnsOf(const ItemKind& kind) const {
    const Json& caseFile = document_.json();
    std::vector<Column> columns;
    for (const Attribute& attribute : inEditorsOrder(kind.attributes)) {
        if (attribute.type == ValueType::NumberById && attribute.isRequired) {
            for (const std::string& id : idsIn(caseFile, attribute.options)) {
                Attribute& entry =
                    columns.emplace_back(Column{entryFor(attribute, id, caseFile), attribute.key}).attribute;
                if (!entry.qualityUnit.empty()) entry.label += " (" + entry.qualityUnit + ")";
            }
        } else if (attribute.type == ValueType::Group) {
            for (const Attribute& part : attribute.parts)
                columns.emplace_back(Column{part, attribute.key}).attribute.label = attribute.label + ": " + part.label;
        } else {
            columns.push_back({attribute, {}});
        }
    }
    for (Column& column : columns)
        for (const Json& item : member(caseFile, kind.list))
            if (const auto number =
                    numberAt(column.group.empty() ? item : member(item, column.group), column.attribute.key))
                column.decimals = std::max(column.decimals, decimalsToEdit(*number));
    return columns;
}

void ItemTableModel::showList(const ItemKind& kind) {
    beginResetModel();
    kind_ = &kind;
    columns_ = columnsOf(kind);
    rows_ = count(member(document_.json(), kind.list));
    listAssumed();
    endResetModel();
}

Json ItemTableModel::valueAt(const Json& caseFile, int row, int column) const {
    const Json& item = itemAt(caseFile, {kind_->list, row});
    const auto& [attribute, group, decimals] = columns_[column];
    return shownValueOf(group.empty() ? item : member(item, group), attribute);
}

bool ItemTableModel::isAssumed(const QModelIndex& index) const {
    const auto& [attribute, group, decimals] = columns_[index.column()];
    const Json& marks = assumed_[index.row()];
    return !member(group.empty() ? marks : member(marks, group), attribute.key).is_null();
}

void ItemTableModel::listAssumed() {
    assumed_.clear();
    for (const int row : upTo(rows_)) assumed_.push_back(document_.assumedIn({kind_->list, row}));
}

void ItemTableModel::follow() {
    std::vector<Column> columns = columnsOf(*kind_);
    if (rows_ != count(member(document_.json(), kind_->list)) || columns.size() != columns_.size())
        return showList(*kind_);
    columns_ = std::move(columns);
    listAssumed();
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
    const Json value = valueAt(document_.json(), index.row(), index.column());
    if (value.is_null() && attribute.derived && (role == Qt::DisplayRole || role == Qt::ForegroundRole))
        return role == Qt::DisplayRole
                   ? QVariant(
                         valueText(attribute.defaultFor(itemAt(document_.json(), item), document_.json()), attribute))
                   : QVariant(colours::faintInk());
    if (role == Qt::BackgroundRole && isAssumed(index)) return colours::warning();
    if (role == Qt::ToolTipRole && isAssumed(index))
        return plainTip(tr("Assumed: change this starting value, or confirm it in the inspector."));
    if (role == Qt::DisplayRole && value.is_number() && !dateToPick(value, attribute, document_.json()))
        return formatFixed(value, columns_[index.column()].decimals);
    if (role == sortRole && (value.is_number() || attribute.type == ValueType::Number))
        return value.is_number() ? value.get<double>() : -infinity;
    if (role == Qt::DisplayRole || role == Qt::EditRole || role == sortRole)
        return valueText(value, attribute, Calendar::of(document_.json()));
    if (role == choicesRole || role == dateRole) return editingAid(role, value, attribute, document_.json());
    if (role == Qt::ToolTipRole)
        return plainTip(fitsOneLine(attribute) ? data(index, Qt::EditRole).toString()
                                               : tr("Edit this in the inspector, on the right."));
    if (role == Qt::TextAlignmentRole &&
        (value.is_number() || attribute.type == ValueType::Number || attribute.type == ValueType::Count) &&
        (value.is_number() || !attribute.isInstant))
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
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
    const auto& [attribute, group, decimals] = columns_[column];
    const ItemRef item{kind_->list, row};
    const Json old = valueAt(caseFile, row, column);
    if (text == valueText(old, attribute, Calendar::of(caseFile))) return;
    const Json value = typedOver(old, text, attribute, caseFile);
    if (group.empty()) return setAttribute(caseFile, document_.schema(), item, attribute.key, value);
    const Json parts = withMember(member(itemAt(caseFile, item), group), attribute.key, value);
    const Json none = findAttribute(kind_->attributes, group)->isRequired ? Json::object() : Json();
    setAttribute(caseFile, document_.schema(), item, group, parts.empty() ? none : parts);
}

bool ItemTableModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    return document_.edit(tr("Change %1").arg(qs(columns_[index.column()].attribute.label)),
                          [&](Json& caseFile) { enter(caseFile, index.row(), index.column(), value.toString()); });
}

void ItemTableModel::enter(const CellEntries& entries) {
    document_.edit(tr("Change cells"), [&](Json& caseFile) {
        int line = 0;
        int lastRow = -1;
        for (const auto& [row, column, text] : entries) {
            line += std::exchange(lastRow, row) != row ? 1 : 0;
            try {
                if (column >= count(columns_)) throw InputError("it has more columns than are left in the table.");
                if (row >= count(member(caseFile, kind_->list)))
                    addBlankItem(caseFile, document_.schema(), kind_->list);
                // A factor such as *1.1 skips the names and dates in the selected rows.
                if (entries.size() == 1 || !isScaling(text) || !parseNumber(text.trimmed().mid(1)) ||
                    canBeScaled(columns_[column].attribute))
                    enter(caseFile, row, column, text);
            } catch (const InputError& error) {
                throw InputError("Nothing was changed. Row " + std::to_string(line) + ": " + error.what());
            }
        }
    });
}

}  // namespace crudeline::ui
