#pragma once

#include "common/table.h"

namespace crudeline {

/// How a column is displayed on screen, on paper and in a workbook.
struct ColumnStyle {
    int column = 0;
    NumberKind numbers = NumberKind::Alike;
    int decimals = 0;
    bool holdsNumbers = false;
    bool hasClock = false;  ///< Some of the column's dates are not at midnight.
    bool isEmpty = true;

    int decimalsOf(double number) const;
};

/// Returns the styles in display order, in which a column of dates replaces the column of times that it repeats.
/// Columns with the same unit share one precision.
std::vector<ColumnStyle> columnStyles(const Table& table);

}  // namespace crudeline
