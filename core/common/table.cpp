#include "common/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/files.h"
#include "common/indices.h"

namespace crudeline {
namespace {

std::string csvText(std::string text) {
    const size_t first = text.find_first_not_of(' ');
    if (first != std::string::npos && contains(std::string_view("=+-@\t\r"), text[first]))
        text.insert(text.begin(), '\'');
    if (text.find_first_of(",;\t\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + "\"";
}

std::string csvCell(const Cell& cell, char decimalPoint) {
    if (const auto* text = std::get_if<std::string>(&cell)) return csvText(*text);
    const double number = std::get<double>(cell);
    std::string digits = std::isfinite(number) ? fmt::format("{:.11g}", number + 0.0) : "";
    std::ranges::replace(digits, '.', decimalPoint);
    return digits;
}

bool isAscii(const std::string& text) {
    return std::ranges::all_of(text, [](unsigned char letter) { return letter < 0x80; });
}

}  // namespace

Table breakdownTable(const Verdict& verdict, const std::string& amountHeading) {
    Table table{"breakdown", "Money", {{"item", "Item"}, {"amount", amountHeading}}};
    for (const MoneyLine& line : verdict.breakdown) table.rows.push_back({line.label, line.amount});
    table.rows.push_back({"Total", verdict.objective()});
    return table;
}

std::string toCsv(const Table& table, char separator, char decimalPoint) {
    std::string text;
    const auto addLine = [&](const std::vector<Cell>& cells) {
        for (const int i : indices(cells)) {
            if (i > 0) text += separator;
            text += csvCell(cells[i], decimalPoint);
        }
        text += '\n';
    };
    std::vector<Cell> header;
    for (const Column& column : table.columns) header.emplace_back(column.key);
    addLine(header);
    for (const auto& row : table.rows) addLine(row);
    return text;
}

void writeCsv(const Table& table, const std::filesystem::path& path) {
    const std::string text = toCsv(table);
    // Without a byte-order mark, Excel reads other scripts in the local code page.
    writeAtomically(path, isAscii(text) ? text : "\xEF\xBB\xBF" + text);
}

std::vector<std::filesystem::path> writeCsvFolder(const Tables& tables, const std::filesystem::path& folder) {
    makeFolder(folder);
    std::vector<std::filesystem::path> paths;
    for (const Table& table : tables) {
        paths.push_back(folder / (table.name + ".csv"));
        writeCsv(table, paths.back());
    }
    return paths;
}

}  // namespace crudeline
