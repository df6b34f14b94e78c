#pragma once

#include <functional>

#include "sheets/files/sheet.h"

namespace crudeline {

/// Cuts a sheet into the tables that stand below or beside one another on it, with empty rows or columns between them.
/// A sheet with no more than one comes back as it is.
std::vector<Sheet> splitIntoTables(const Sheet& sheet, const std::function<bool(const Sheet&)>& holdsTable);

}  // namespace crudeline
