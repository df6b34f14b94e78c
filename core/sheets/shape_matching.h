#pragma once

#include "sheets/header_matching.h"

/// Which table a sheet is, and which way up.
namespace crudeline {

/// The shape that the sheet's name stands for, or null.
const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name);

/// The shape that fits the sheet's header and names best, if any. Two lists of names on one kind of item, such as the
/// two ends of a line, look alike: then it is both.
std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile);

/// The sheet with a row for each item: turned, where it has a column for each.
Sheet upright(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

}  // namespace crudeline
