#pragma once

#include "sheets/header_matching.h"

/// Which table a sheet is, and which way up.
namespace crudeline {

/// The shape that the sheet's name stands for, or null.
const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name);

/// The shape that fits the sheet's header and names best, if any. Where two look alike, it is both.
std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile);

/// The shape of a sheet that is one of the trade's forms, or null.
const TableShape* shapeOfForm(const std::vector<TableShape>& shapes, const Sheet& sheet, const Json& caseFile);

/// Whether nothing but one header says that the sheet is this table: most of its columns are not known, and it names no
/// item that the case has.
bool restsOnOneWord(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

/// The sheet with a row for each item: made from its form, or turned where it has a column for each.
Sheet upright(const Sheet& sheet, const TableShape& shape, const Json& caseFile);

}  // namespace crudeline
