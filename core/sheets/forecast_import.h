#pragma once

#include "schema/case_values.h"
#include "sheets/row_cells.h"

namespace crudeline {

/// Enters a table of wells, times and rates. The oil becomes each well's type curve, and gas and water the curve of its
/// reservoir. Throws InputError.
StatedValues importForecast(Json& caseFile, const TableImport& import, Notes& notes);

}  // namespace crudeline
