#pragma once

#include <filesystem>

#include "platform/saving.h"
#include "sheets/files/sheet.h"

namespace crudeline {

/// How a spreadsheet in some locale expects a CSV file.
struct CsvStyle {
    char separator = ',';
    char decimalPoint = '.';
};
inline constexpr CsvStyle decimalCommaStyle{';', ','};

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string toCsv(const Table& table, CsvStyle style = {});

FileContent csvFile(const Table& table, const std::filesystem::path& path, CsvStyle style = {});

/// Detects the separator: a comma, a semicolon, a tab or a bar. Throws an InputError that names `origin`.
Sheet parseCsv(std::string_view text, const std::string& origin);

}  // namespace crudeline
