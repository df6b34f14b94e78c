#pragma once

#include "common/table.h"

namespace crudeline {

/// Cells as a file holds them, before anything is known of their meaning. Empty cells and rows are left out.
struct Sheet {
    struct Row {
        int number;                               ///< Counted from 1, as the user sees it.
        std::vector<std::pair<int, Cell>> cells;  ///< By column, counted from 0.
    };

    std::string name;
    std::string origin;  ///< What messages call it: `case.xlsx, sheet "tanks"`.
    char separator = 0;  ///< Of a CSV file.
    std::vector<Row> rows = {};
};

/// For all the sheets of one import together.
inline constexpr size_t mostCells = 2'000'000;

/// Counts cells as they are read. Throws InputError past the limit.
void countCell(size_t& cells, const std::string& origin);

/// "A", "B", … "AA".
std::string columnLetters(int column);

/// Reading takes white space off a text, and then an apostrophe that guards it. This adds that apostrophe where the
/// text would not come back the same, or with `againstFormulas` where a spreadsheet would run it.
std::string guarded(const std::string& text, bool againstFormulas);
std::string unguarded(const std::string& text);

}  // namespace crudeline
