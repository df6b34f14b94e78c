#pragma once

#include <functional>

#include "sheets/files/sheet.h"

namespace crudeline {

/// Splits a sheet into the tables that are separated by empty rows or columns. A sheet with at most one table is
/// returned unchanged.
std::vector<Sheet> splitIntoTables(const Sheet& sheet, const std::function<bool(const Sheet&)>& holdsTable);

}  // namespace crudeline
