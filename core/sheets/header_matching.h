#pragma once

#include <map>

#include "sheets/sheet.h"
#include "sheets/table_shapes.h"

namespace crudeline {

struct MatchedColumn {
    ShapeColumn column;
    std::string header;  ///< As it is written.
    std::string unit;    ///< What stands in brackets after the name.
};

/// The row of a sheet that best fits a shape as its header. What stands above it is a title.
struct Header {
    int row = -1;  ///< A position among the sheet's rows.
    std::map<int, MatchedColumn> columns;
    std::map<int, std::string> unknown;

    /// The first column that the shape cannot do without and that is not there, or nothing.
    std::string missing(const TableShape& shape) const;
};

/// `caseFile` gives the crudes and properties, which may head columns too.
Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// The shape that the sheet's name stands for, or null.
const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name);

/// The shape that fits the sheet's header and names best, if any. Two lists of names on one kind of item, such as the
/// two ends of a line, look alike: then it is both.
std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile);

}  // namespace crudeline
