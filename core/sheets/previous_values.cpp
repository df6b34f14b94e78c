#include "sheets/previous_values.h"

#include "common/indices.h"

namespace crudeline {
namespace {

const Json& elementOf(const Json& list, int index) {
    static const Json none;
    return list.is_array() && index >= 0 && index < count(list) ? list[index] : none;
}

}  // namespace

void PreviousValues::selectItem(int position, const Json& item) {
    if (!items_.contains(position)) items_[position].item = item;
    present_ = &items_[position];
}

const Json& PreviousValues::record(const std::string& list) const {
    return elementOf(member(item(), list), present_->records);
}

const Json& PreviousValues::valueOf(const ShapeColumn& column, const std::string& of, int period) const {
    if (shape_.path.size() > 1 || (!shape_.path.empty() && !shape_.holdsValues())) return elementOf(item(), -1);
    const Json& owner = column.within == nullptr ? item()
                        : column.isRecordPart()  ? record(column.within->key)
                                                 : member(item(), column.within->key);
    const Json& all = member(owner, column.attribute->key);
    const Json& value = all.is_object() ? member(all, column.id.empty() ? of : column.id) : all;
    if (column.side >= 0) return elementOf(value, column.side);
    return value.is_array() ? elementOf(value, period - 1) : value;
}

}  // namespace crudeline
