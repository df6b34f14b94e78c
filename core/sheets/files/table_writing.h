#pragma once

#include "common/worksheet.h"
#include "sheets/files/csv.h"

namespace crudeline {

/// Where to write tables. An output whose path is empty is skipped.
struct TableOutput {
    std::filesystem::path folder = {};
    std::filesystem::path workbook = {};
    CsvStyle style = {};
    std::vector<Worksheet> worksheets = {};  ///< Only the workbook holds these.
};

/// Fails where `writeTables` would fail on these tables' CSV files. It changes nothing.
void requireWritableTables(const Tables& tables, const std::filesystem::path& folder);

struct WrittenTables {
    std::vector<std::filesystem::path> files;
    std::vector<std::filesystem::path> backups;  ///< The new paths of the old files that were renamed.
};

/// Writes all the files or none. `family` names every table that this kind of export can have.
/// An old CSV file is renamed to a backup if its table is now absent or has other headings, and so is an old workbook
/// if there are no tables. Throws InputError.
WrittenTables writeTables(const Tables& tables, const TableOutput& output, const std::vector<std::string>& family = {});

}  // namespace crudeline
