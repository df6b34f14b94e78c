#pragma once

#include <filesystem>

#include "common/table.h"

namespace crudeline {

/// An xlsx file with a sheet for each table. Text is never a formula. Throws InputError.
void writeWorkbook(const Tables& tables, const std::filesystem::path& path);

}  // namespace crudeline
