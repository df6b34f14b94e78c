#pragma once

#include "sheets/tidy_table.h"

namespace crudeline {

/// Removes the rows that are not items, with a note for each: totals, section headings and remarks.
void dropStrayRows(TidyTable& table, const TableShape& shape, const Json& caseFile, ImportInto into, Notes& notes);

}  // namespace crudeline
