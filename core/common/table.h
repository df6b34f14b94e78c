#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "common/verdict.h"

namespace crudeline {

/// Text or a number. NaN is an empty cell.
using Cell = std::variant<std::string, double>;

struct Column {
    std::string key;      ///< Its header in files.
    std::string heading;  ///< Its header on screen, with the unit.
};

struct Table {
    std::string name;  ///< Its file is name.csv.
    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows = {};
};
using Tables = std::vector<Table>;

/// The lines of the objective, and their total.
Table breakdownTable(const Verdict& verdict, const std::string& amountHeading);

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string toCsv(const Table& table, char separator = ',', char decimalPoint = '.');

/// Throws InputError.
void writeCsv(const Table& table, const std::filesystem::path& path);

/// One file for each table. Returns their paths. Throws InputError.
std::vector<std::filesystem::path> writeCsvFolder(const Tables& tables, const std::filesystem::path& folder);

}  // namespace crudeline
