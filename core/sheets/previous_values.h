#pragma once

#include <map>

#include "sheets/table_shapes.h"

namespace crudeline {

/// Remembers the values that an import overwrites, as they were before the table's first row was read.
class PreviousValues {
public:
    explicit PreviousValues(const TableShape& shape) : shape_(shape) {}

    /// Selects the item of the next row. Call it before the row changes the item. For top-level values, the item is the
    /// case itself.
    void selectItem(int position, const Json& item);
    /// Call this after a row has added a record, so that the item's next row is compared with the next old record.
    void passRecord() { ++present_->records; }

    const Json& item() const { return present_->item; }
    const Json& record(const std::string& list) const;
    /// Returns the old value, or null if there was none. `of` is the crude or the property that the row is about.
    const Json& valueOf(const ShapeColumn& column, const std::string& of, int period) const;

private:
    struct Former {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
        Json item;
        int records = 0;
    };

    const TableShape& shape_;
    std::map<int, Former> items_;
    Former* present_ = nullptr;
};

}  // namespace crudeline
