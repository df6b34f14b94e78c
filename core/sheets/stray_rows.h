#pragma once

#include "sheets/tidy_table.h"

namespace crudeline {

/// Takes out the rows that are no items, each with a note: totals, headings of sections, and remarks.
void dropStrayRows(TidyTable& table, const TableShape& shape, const Json& caseFile, ImportInto into, Notes& notes);

}  // namespace crudeline
