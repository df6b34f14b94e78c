#pragma once

#include "sheets/cell_reading.h"
#include "sheets/header_matching.h"

namespace crudeline {

/// Adds what the sheet's columns of numbers and dates show of its spelling.
void lookForClues(const Sheet& sheet, const Header& header, SpellingClues& clues);

/// Enters a sheet's rows into a case. A row changes the item that has its id, or adds one. An empty cell changes
/// nothing, and a nested list is replaced as a whole. What the user has `given` counts first, then what the cells show,
/// and last what is `usual`. Throws InputError, which names the sheet, the row and the column.
void importTable(Json& caseFile, const TableShape& shape, const Sheet& sheet, Spelling given, Spelling usual,
                 Notes& notes);

}  // namespace crudeline
