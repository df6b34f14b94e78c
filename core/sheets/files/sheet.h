#pragma once

#include <map>

#include "common/table.h"

namespace crudeline {

/// A cell as its user sees it.
struct SheetCell {
    enum class Kind : std::uint8_t {
        Plain,
        Duration,  ///< The value is in hours.
        Fault,     ///< The value says why there is none.
    };

    Cell value;
    std::string unit = {};  ///< What its format shows beside the number, such as % or bbl.
    Kind kind = Kind::Plain;
    bool isSpanned = false;  ///< It repeats the first cell of a merged block.
    bool isHidden = false;   ///< Its row or its column is.
    double scale = 1;        ///< 1000 where its format shows thousands.

    static SheetCell fault(std::string cause) { return {std::move(cause), {}, Kind::Fault}; }
    /// One that holds an error value such as #N/A.
    static SheetCell error(const std::string& shown);

    bool isText() const { return kind == Kind::Plain && std::holds_alternative<std::string>(value); }
    bool operator==(const SheetCell&) const = default;
};

/// Cells as a file shows them, before anything is known of their meaning. Empty cells and rows are left out.
struct Sheet {
    struct Row {
        int number;                                    ///< Counted from 1, as the user sees it.
        std::vector<std::pair<int, SheetCell>> cells;  ///< By column, counted from 0.

        /// Null for an empty one.
        const SheetCell* at(int column) const;
    };

    std::string name;
    std::string origin;  ///< What messages call it: `case.xlsx, sheet "tanks"`.
    char separator = 0;  ///< Of a CSV file.
    std::vector<Row> rows = {};
    bool isTurned = false;  ///< Its rows are the file's columns.

    bool isHidden = false;
    /// In a table that was made from a form, or from a column for each well: where each column stood.
    std::map<int, std::string> columnNames = {};

    Sheet turned() const;

    /// "row 3" and "column B", or the reverse in one that is turned.
    std::string rowName(int number) const;
    std::string columnName(int column) const;
    std::string twoColumnNames(int first, int second) const;
};

/// The sheets, rows and columns that their user sees, with a note on the others. Throws InputError where there is no
/// such sheet.
std::vector<Sheet> shownParts(std::vector<Sheet> sheets, Notes& notes);

/// A text, or a fault where it is one of the spreadsheets' error values.
SheetCell textCell(std::string text);

/// A cell as a name or a text.
std::string textIn(const SheetCell& cell);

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
