#pragma once

#include <map>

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

    bool has(ShapeColumn::Role role) const;
    /// The first column that the shape cannot do without and that is not there, or nothing.
    std::string missing(const TableShape& shape) const;
};

/// The shape's columns, and one for each crude or property of the case that may head a column too.
std::vector<ShapeColumn> columnsOf(const TableShape& shape, const Json& caseFile);

/// It heeds the column names that the case remembers.
Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// Remembers in the case that `header` is to be read as `column`, in this table or, without one, in any.
/// An empty `column` forgets it.
void nameColumn(Json& caseFile, const std::string& header, const std::string& column, const std::string& table);

/// Whether a header in these words would be known in this shape.
bool isColumnOf(const std::string& header, const TableShape& shape, const Json& caseFile);

/// The unit that a cell holds, with or without brackets. Empty where it holds none.
std::string unitIn(const SheetCell& cell);

}  // namespace crudeline
