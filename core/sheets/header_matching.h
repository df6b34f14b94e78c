#pragma once

#include <map>
#include <set>

#include "sheets/files/sheet.h"
#include "sheets/table_shapes.h"

namespace crudeline {

struct MatchedColumn {
    ShapeColumn column;
    std::string header;  ///< The header as it is written.
    std::string name;    ///< The header without its unit, simplified.
    std::string unit;
    bool isInferred = false;  ///< The header was not recognised, so the column was inferred from its cells.
};

/// The one or two rows of a sheet that best fit a shape as its header. Any rows above them are titles.
struct Header {
    int firstRow = -1;  ///< `firstRow` and `row` are indices into the sheet's rows.
    int row = -1;
    std::map<int, MatchedColumn> columns;
    std::map<int, std::string> unknown;
    std::set<int> refused = {};  ///< The unknown columns that the user has chosen to leave out.

    bool has(ShapeColumn::Role role) const;
    /// Returns the key of the first required column that is missing, or an empty string.
    std::string missing(const TableShape& shape) const;
};

/// The column mapping that turns a column into a new property.
inline constexpr const char* newPropertyMark = "new property";

/// Returns the attribute in which the shape's items hold a value for each property, or null if they have none.
const Attribute* assayOf(const TableShape& shape);

/// Returns every column that an import recognises: the shape's own, the import-only columns, and one for each crude or
/// property of the case that may head a column.
std::vector<ShapeColumn> columnsOf(const TableShape& shape, const Json& caseFile);

/// Finds the sheet's header, taking into account the column names that the case remembers.
Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// Remembers in the case that `header` is to be read as `column` in `table`, or in any table if `table` is empty. An
/// empty `column` removes the entry.
void nameColumn(Json& caseFile, const std::string& header, const std::string& column, const std::string& table);

/// Whether this header would be recognised as a column of the shape.
bool isColumnOf(const std::string& header, const TableShape& shape, const Json& caseFile);

struct NameAndUnit {
    std::string name;
    std::string unit;
};

/// Splits "Level (bbl)" into its name and its unit. A header that does not end in brackets has no unit.
NameAndUnit splitAtBrackets(const std::string& header);

/// The unit that a cell holds, with or without brackets. Empty where it holds none.
std::string unitIn(const SheetCell& cell);

}  // namespace crudeline
