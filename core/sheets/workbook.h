#pragma once

#include <filesystem>

#include "sheets/sheet.h"

namespace crudeline {

inline constexpr size_t largestUnpackedBytes = 64U << 20U;

/// An xlsx file with a sheet for each table. Text is never a formula. Throws InputError.
void writeWorkbook(const Tables& tables, const std::filesystem::path& path);

/// The sheets of an xlsx file. A formula gives the value that was saved with it. Throws InputError, which names `file`.
std::vector<Sheet> parseWorkbook(std::string_view bytes, const std::string& file);

}  // namespace crudeline
