#pragma once

#include <filesystem>

#include "sheets/files/sheet.h"

namespace crudeline {

inline constexpr size_t largestUnpackedBytes = 64U << 20U;

/// Returns the sheets of a file, including hidden parts. The format is detected from the content: xlsx, xls, ods,
/// Excel's XML, HTML, or else CSV. `codePage` is for text that is not Unicode. Throws an InputError that names `file`.
std::vector<Sheet> parseSheets(std::string bytes, const std::string& file, const std::string& codePage, Notes& notes);

/// Reads the sheets of a file, as parseSheets does, or of a folder of CSV files. Throws InputError.
std::vector<Sheet> readSheets(const std::filesystem::path& path, const std::string& codePage, Notes& notes);

/// Whether the path is a folder, a workbook or a CSV file rather than a JSON file.
bool holdsSheets(const std::filesystem::path& path);

}  // namespace crudeline
