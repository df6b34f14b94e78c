#pragma once

#include "sheets/files/csv.h"

namespace crudeline {

/// Where tables are to go. An empty path is not written.
struct TableOutput {
    std::filesystem::path folder = {};
    std::filesystem::path workbook = {};
    CsvStyle style = {};
};

/// Writes all the files or none, and returns their paths. `family` names each table that such an export may have: the
/// CSV file of one that it now lacks is set aside, and so is the workbook where there are no tables. Throws InputError.
std::vector<std::filesystem::path> writeTables(const Tables& tables, const TableOutput& output,
                                               const std::vector<std::string>& family = {});

}  // namespace crudeline
