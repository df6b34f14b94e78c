#pragma once

#include "schema/case_values.h"
#include "sheets/row_cells.h"

namespace crudeline {

/// Imports a table of wells, times and rates. The oil rates become each well's type curve, and the gas and water rates
/// become its reservoir's curve. Throws InputError.
StatedValues importForecast(Json& caseFile, const TableImport& import, Notes& notes);

}  // namespace crudeline
