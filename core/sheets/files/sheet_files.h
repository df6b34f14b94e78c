#pragma once

#include <filesystem>

#include "sheets/files/sheet.h"

namespace crudeline {

inline constexpr size_t largestUnpackedBytes = 64U << 20U;

/// The sheets of a file, also what is hidden in them. Its format is known by its content: xlsx, xls, ods, Excel's XML,
/// HTML, or else CSV. `codePage` is for text that is not Unicode. Throws InputError, which names `file`.
std::vector<Sheet> parseSheets(std::string bytes, const std::string& file, const std::string& codePage, Notes& notes);

/// The sheets of such a file, or of a folder of CSV files. Throws InputError.
std::vector<Sheet> readSheets(const std::filesystem::path& path, const std::string& codePage, Notes& notes);

/// Whether it is a folder, a workbook or a CSV file, and so no JSON file.
bool holdsSheets(const std::filesystem::path& path);

}  // namespace crudeline
