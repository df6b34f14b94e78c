#include "sheets/files/sheet.h"

#include <fmt/format.h>

#include <set>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

bool startsLikeAFormula(const std::string& text) {
    return !text.empty() && contains(std::string_view("=+-@"), text.front());
}

bool isErrorValue(const std::string& text) {
    constexpr std::array values{"#N/A",   "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!",  "#NULL!", "#SPILL!",
                                "#CALC!", "#NV",   "#BEZUG!", "#WERT!",  "#ZAHL!", "#NOM?",  "#N/D",   "#VALEUR!",
                                "#¡REF!", "#I/T",  "#VERDI!", "#N/B",    "#Н/Д",   "#ЗНАЧ!", "#ERROR!"};
    return (text.starts_with('#') && contains(values, text)) || (text.size() == 7 && text.starts_with("Err:5"));
}

/// "rows 3, 4 are hidden, and were left out."
std::string accountOfHidden(const std::string& noun, std::vector<std::string> names) {
    constexpr int mostNames = 6;
    if (names.size() == 1) return noun + " " + names[0] + " is hidden, and was left out.";
    const int more = count(names) - mostNames;
    names.resize(std::min(count(names), mostNames));
    return fmt::format("{}s {}{} are hidden, and were left out.", noun, fmt::join(names, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

void dropHiddenCells(Sheet& sheet, Notes& notes) {
    const auto isHidden = [](const auto& cell) { return cell.second.isHidden; };
    std::vector<std::string> rows;
    std::set<int> positions;
    for (Sheet::Row& row : sheet.rows) {
        if (std::ranges::all_of(row.cells, isHidden))
            rows.push_back(std::to_string(row.number));
        else
            for (const auto& cell : row.cells)
                if (isHidden(cell)) positions.insert(cell.first);
        std::erase_if(row.cells, isHidden);
    }
    std::erase_if(sheet.rows, [](const Sheet::Row& row) { return row.cells.empty(); });
    std::vector<std::string> columns(positions.size());
    std::ranges::transform(positions, columns.begin(), columnLetters);
    if (!rows.empty()) notes.emplace_back(sheet.origin + ": " + accountOfHidden("row", rows));
    if (!columns.empty()) notes.emplace_back(sheet.origin + ": " + accountOfHidden("column", columns));
}

}  // namespace

SheetCell SheetCell::error(const std::string& shown) {
    return fault("it shows the error " + shown);
}

std::vector<Sheet> visibleParts(std::vector<Sheet> sheets, Notes& notes) {
    if (!sheets.empty() && std::ranges::all_of(sheets, &Sheet::isHidden))
        throw InputError(sheets.front().origin + ": it is hidden, and no other sheet is shown");
    for (Sheet& sheet : sheets)
        if (sheet.isHidden)
            notes.emplace_back(sheet.origin + ": it is hidden, and was left out.");
        else
            dropHiddenCells(sheet, notes);
    std::erase_if(sheets, [](const Sheet& sheet) { return sheet.isHidden; });
    return sheets;
}

SheetCell textCell(std::string text) {
    return isErrorValue(trimmed(text)) ? SheetCell::error(trimmed(text)) : SheetCell{std::move(text)};
}

std::string textIn(const SheetCell& cell) {
    if (const auto* number = std::get_if<double>(&cell.value)) return fmt::format("{}", *number);
    return unescapedCellText(cellText(cell.value));
}

const SheetCell* Sheet::Row::at(int column) const {
    const auto found = std::ranges::lower_bound(cells, column, {}, [](const auto& cell) { return cell.first; });
    return found != cells.end() && found->first == column ? &found->second : nullptr;
}

Sheet Sheet::transposed() const {
    std::map<int, Row> byColumn;
    for (const Row& row : rows)
        for (const auto& [column, cell] : row.cells)
            byColumn.try_emplace(column, Row{column + 1, {}}).first->second.cells.emplace_back(row.number - 1, cell);
    Sheet other{name, origin, separator, {}, !isTransposed};
    for (auto& [column, row] : byColumn) other.rows.push_back(std::move(row));
    return other;
}

std::string Sheet::rowName(int number) const {
    return isTransposed ? "column " + columnLetters(number - 1) : fmt::format("row {}", number);
}

std::string Sheet::columnName(int column) const {
    if (columnNames.contains(column)) return columnNames.at(column);
    return isTransposed ? fmt::format("row {}", column + 1) : "column " + columnLetters(column);
}

std::string Sheet::twoColumnNames(int first, int second) const {
    return isTransposed ? fmt::format("rows {} and {}", first + 1, second + 1)
                        : fmt::format("columns {} and {}", columnLetters(first), columnLetters(second));
}

void countCell(size_t& cells, const std::string& origin) {
    if (++cells > mostCells)
        throw InputError(fmt::format("{}: there are more than the limit of {} cells", origin, mostCells));
}

std::string columnLetters(int column) {
    return (column >= 26 ? columnLetters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

std::string escapedCellText(const std::string& text, bool againstFormulas) {
    // Text with white space at an end stands between two apostrophes.
    if (trimmed(text) != text || text.starts_with('\'') || isErrorValue(text)) return "'" + text + "'";
    if (!againstFormulas || !startsLikeAFormula(text)) return text;
    return "'" + text + (text.ends_with('\'') ? "'" : "");
}

std::string unescapedCellText(const std::string& text) {
    std::string bare = trimmed(text);
    if (!bare.starts_with('\'')) return bare;
    if (bare.size() > 1 && bare.ends_with('\'')) return bare.substr(1, bare.size() - 2);
    return startsLikeAFormula(bare.substr(1)) ? bare.substr(1) : bare;
}

}  // namespace crudeline
