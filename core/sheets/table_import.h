#pragma once

#include "schema/case_values.h"
#include "sheets/row_cells.h"

namespace crudeline {

/// Collects clues to the decimal mark and the date order from the table's columns of numbers and dates.
void collectLocaleClues(const TidyTable& table, LocaleDetector& clues);

/// Enters a table's rows into a case. A row changes the item that has its id, or adds one. An empty cell changes
/// nothing, and a nested list is replaced as a whole. Throws InputError, which names the sheet, the row and the column.
StatedValues importTable(Json& caseFile, const TableImport& import, Notes& notes);

}  // namespace crudeline
