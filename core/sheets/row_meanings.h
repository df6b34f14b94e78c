#pragma once

#include "sheets/answers.h"
#include "sheets/tidy_table.h"

namespace crudeline {

/// Keeps a column that is not known, or the heading of a section, from changing what its rows mean. A well that it
/// calls an injector injects, a ship that comes to load is left out, and any other word that may make a row something
/// else is asked about.
void heedUnknownColumns(TidyTable& table, const TableShape& shape, const Answers& answers, Notes& notes);

}  // namespace crudeline
