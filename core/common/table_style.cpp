#include "common/table_style.h"

#include <map>

#include "common/indices.h"

namespace crudeline {
namespace {

constexpr double roundOffInATable = 1e-6;

/// Returns the fewest decimals, up to `most`, that show the number without trailing zeros.
int decimalsNeeded(double number, int most) {
    int decimals = 0;
    while (decimals < most &&
           std::abs(roundedTo(decimals, number) - roundedTo(most, number)) > 0.1 * std::pow(10.0, -most))
        ++decimals;
    return decimals;
}

/// Returns the unit, such as "(kbbl)", from the column's heading or else the table's title. Falls back on the column's
/// key.
std::string unitOfColumn(const Table& table, const Column& column) {
    for (const std::string* text : {&column.heading, &table.title})
        if (const size_t open = text->find(" ("); open != std::string::npos && text->ends_with(')'))
            return text->substr(open + 1);
    return column.key;
}

ColumnStyle styleOf(const Table& table, int column, std::vector<double>& sizes) {
    ColumnStyle style{column, table.columns[column].numbers};
    for (const auto& row : table.rows) {
        const Cell& cell = row[column];
        if (const auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
            sizes.push_back(std::abs(*number) < roundOffInATable ? 0 : std::abs(*number));
            style.holdsNumbers = true;
        }
        if (const auto* date = std::get_if<Date>(&cell); date != nullptr && style.numbers != NumberKind::Days)
            style.hasClock = style.hasClock || std::fmod(toTheMinute(*date).seconds, 86400) != 0;
        style.isEmpty =
            style.isEmpty && !style.holdsNumbers && (std::holds_alternative<double>(cell) || cell == Cell(""));
    }
    return style;
}

/// Returns enough decimals for four significant digits of the largest value, or for three if the values are
/// percentages.
int sharedDecimals(const std::string& unit, const std::vector<double>& sizes) {
    const double largest = sizes.empty() ? 0 : std::ranges::max(sizes);
    const int most = unit.starts_with("(%") ? decimalsFor(std::min(largest, 99.0), 3) : decimalsFor(largest, 4);
    int decimals = 0;
    for (const double size : sizes) decimals = std::max(decimals, decimalsNeeded(size, most));
    return decimals;
}

}  // namespace

int ColumnStyle::decimalsOf(double number) const {
    const double size = std::abs(number);
    if (numbers == NumberKind::Mixed) return size < roundOffInATable ? 0 : decimalsNeeded(size, decimalsFor(size, 5));
    return numbers == NumberKind::Figures && size >= roundOffInATable && size < 1 ? decimalsFor(size, 2) : decimals;
}

std::vector<ColumnStyle> columnStyles(const Table& table) {
    std::vector<ColumnStyle> styles;
    std::map<std::string, std::vector<double>> sizesByUnit;
    for (const int c : indices(table.columns)) {
        const auto times = std::ranges::find(styles, table.columns[c].dateOf.value_or(-1), &ColumnStyle::column);
        (times != styles.end() ? *times : styles.emplace_back()) =
            styleOf(table, c, sizesByUnit[unitOfColumn(table, table.columns[c])]);
    }
    std::map<std::string, int> decimals;
    for (const auto& [unit, sizes] : sizesByUnit) decimals[unit] = sharedDecimals(unit, sizes);
    for (ColumnStyle& style : styles)
        style.decimals =
            style.numbers == NumberKind::Figures ? 1 : decimals[unitOfColumn(table, table.columns[style.column])];
    return styles;
}

}  // namespace crudeline
