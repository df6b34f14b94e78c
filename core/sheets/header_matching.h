#pragma once

#include <map>
#include <set>

#include "sheets/files/sheet.h"
#include "sheets/table_shapes.h"

namespace crudeline {

struct MatchedColumn {
    ShapeColumn column;
    std::string header;  ///< As it is written.
    std::string name;    ///< The header without its unit, simplified.
    std::string unit;
    bool isInferred = false;  ///< From its cells, because its header is not known.
};

/// The row of a sheet, or the two, that best fit a shape as its header. What stands above is a title.
struct Header {
    int firstRow = -1;  ///< Positions among the sheet's rows.
    int row = -1;
    std::map<int, MatchedColumn> columns;
    std::map<int, std::string> unknown;
    std::set<int> refused = {};  ///< Those of the unknown that the user has said to leave out.

    bool has(ShapeColumn::Role role) const;
    /// The first column that the shape cannot do without and that is not there, or nothing.
    std::string missing(const TableShape& shape) const;
};

/// What a column may be read as, to make a property of it.
inline constexpr const char* newPropertyMark = "new property";

/// The list of a shape's items that holds a value for each property. Null where they have none.
const Attribute* assayOf(const TableShape& shape);

/// The shape's columns, those that are only read, and one for each crude or property of the case that may head a column
/// too.
std::vector<ShapeColumn> columnsOf(const TableShape& shape, const Json& caseFile);

/// It heeds the column names that the case remembers.
Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// Remembers in the case that `header` is to be read as `column`, in this table or, without one, in any.
/// An empty `column` forgets it.
void nameColumn(Json& caseFile, const std::string& header, const std::string& column, const std::string& table);

/// Whether a header in these words would be known in this shape.
bool isColumnOf(const std::string& header, const TableShape& shape, const Json& caseFile);

struct NameAndUnit {
    std::string name;
    std::string unit;
};

/// "Level (bbl)" in its two parts. Without brackets at its end, it is all name.
NameAndUnit splitAtBrackets(const std::string& header);

/// The unit that a cell holds, with or without brackets. Empty where it holds none.
std::string unitIn(const SheetCell& cell);

}  // namespace crudeline
