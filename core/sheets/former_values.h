#pragma once

#include <map>

#include "sheets/table_shapes.h"

namespace crudeline {

/// The values that the cells of a table replace, as they were before its first row.
class FormerValues {
public:
    explicit FormerValues(const TableShape& shape) : shape_(shape) {}

    /// To the item of the next row, before that row changes it. For the case's own values, the item is the case.
    void turnTo(int position, const Json& item);
    /// The row has added a record, so the item's next row replaces the one after.
    void passRecord() { ++present_->records; }

    const Json& item() const { return present_->item; }
    const Json& record(const std::string& list) const;
    /// Null where there was none. `of` is the crude or the property that the row is about.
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
