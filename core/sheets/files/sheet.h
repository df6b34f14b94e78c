#pragma once

#include <map>

#include "common/table.h"

namespace crudeline {

/// A cell as its user sees it.
struct SheetCell {
    enum class Kind : std::uint8_t {
        Plain,
        Duration,  ///< The value is in hours.
        Fault,     ///< The cell has no usable value, and `value` holds the reason.
    };

    Cell value;
    std::string unit = {};  ///< The text that the format shows beside the number, such as % or bbl.
    Kind kind = Kind::Plain;
    bool isMergedCopy = false;  ///< The cell repeats the first cell of a merged range.
    bool isHidden = false;      ///< The cell's row or column is hidden.
    double scale = 1;           ///< 1000 if the format shows the number in thousands.

    static SheetCell fault(std::string cause) { return {std::move(cause), {}, Kind::Fault}; }
    /// Makes a cell that holds an error value such as #N/A.
    static SheetCell error(const std::string& shown);

    bool isText() const { return kind == Kind::Plain && std::holds_alternative<std::string>(value); }
    bool operator==(const SheetCell&) const = default;
};

/// Cells as a file shows them, before anything is known of their meaning. Empty cells and rows are left out.
struct Sheet {
    struct Row {
        int number;                                    ///< Counted from 1, as the user sees it.
        std::vector<std::pair<int, SheetCell>> cells;  ///< By column, counted from 0.

        /// Returns null for an empty cell.
        const SheetCell* at(int column) const;
    };

    std::string name;
    std::string origin;  ///< The sheet's name in messages, such as `case.xlsx, sheet "tanks"`.
    char separator = 0;  ///< Set only for a CSV file.
    std::vector<Row> rows = {};
    bool isTransposed = false;  ///< The sheet is transposed: its rows are the file's columns.

    bool isHidden = false;
    /// Where each column stood in the file, if the table was rearranged from a form or from a column for each well.
    std::map<int, std::string> columnNames = {};

    Sheet transposed() const;

    /// Return names such as "row 3" and "column B". In a transposed sheet, rows and columns swap names.
    std::string rowName(int number) const;
    std::string columnName(int column) const;
    std::string twoColumnNames(int first, int second) const;
};

/// Returns the visible sheets, rows and columns, and adds a note about hidden ones. Throws InputError if no sheet is
/// visible.
std::vector<Sheet> visibleParts(std::vector<Sheet> sheets, Notes& notes);

/// Makes a text cell, or an error cell if the text is a spreadsheet error value.
SheetCell textCell(std::string text);

/// A cell as a name or a text.
std::string textIn(const SheetCell& cell);

/// The limit on the cells in all the sheets of one import together.
inline constexpr size_t mostCells = 2'000'000;

/// Counts cells as they are read. Throws InputError past the limit.
void countCell(size_t& cells, const std::string& origin);

/// "A", "B", … "AA".
std::string columnLetters(int column);

/// Escapes a text with an apostrophe if it would otherwise change when it is read back: reading trims white space, and
/// then removes such an apostrophe. With `againstFormulas`, also escapes text that looks like a formula.
std::string escapedCellText(const std::string& text, bool againstFormulas);
std::string unescapedCellText(const std::string& text);

}  // namespace crudeline
