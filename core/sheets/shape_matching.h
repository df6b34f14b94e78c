#pragma once

#include "sheets/header_matching.h"

/// Detects which table a sheet holds, and whether it is transposed.
namespace crudeline {

/// Whether this header stands above a column of labels, as "Parameter" does.
bool namesParameters(const std::string& header);

/// The shape that the sheet's name stands for, or null.
const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name);

/// Returns the shape that best fits the sheet's header and item names, if any. Similar shapes that tie are all
/// returned.
std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile);

/// Returns the shape of a sheet that has one of the industry layouts in forms.h, or null.
const TableShape* shapeOfForm(const std::vector<TableShape>& shapes, const Sheet& sheet, const Json& caseFile);

/// Whether only one header suggests that the sheet is this table: most of its columns are unknown, and it names no item
/// of the case.
bool isWeakMatch(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// Returns the sheet with one row for each item. A form is converted, and a sheet with a column for each item is
/// transposed.
Sheet withItemsInRows(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

}  // namespace crudeline
