#include <fmt/format.h>

#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/forms.h"
#include "sheets/header_matching.h"
#include "sheets/item_names.h"

namespace crudeline {
namespace {

/// What the header cells above one column say.
struct WellColumn {
    std::string header;
    std::string well;
    std::optional<int> fluid;  ///< Oil, gas or water.
    std::string unit;
    bool isOfSimulator = false;
    std::vector<std::string> otherWords;
};

/// Sets the column's fluid from a word of its header. Returns false if the word names neither a fluid nor a rate.
bool takeFluid(WellColumn& column, const std::string& word) {
    constexpr std::array names{"wopr", "wgpr", "wwpr", "oil", "gas", "water", "qo", "qg", "qw"};
    const auto* named = std::ranges::find(names, simplified(word));
    if (named == names.end()) return simplified(word) == "rate" || simplified(word) == "production";
    column.fluid = (named - names.begin()) % 3;
    column.isOfSimulator = named - names.begin() < 3;
    return true;
}

void takeHeading(WellColumn& column, const std::string& text, const ItemNames& wells) {
    column.header = trimmed(column.header + " " + text);
    const auto [name, unit] = wells.find(text) ? NameAndUnit{text, {}} : splitAtBrackets(text);
    if (!unit.empty()) column.unit = trimmed(column.unit + " " + unit);
    std::vector<std::string> words = split(name, " :\r\n");
    if (!wells.find(name)) std::erase_if(words, [&](const std::string& word) { return takeFluid(column, word); });
    const std::string rest = fmt::format("{}", fmt::join(words, " "));
    if (const std::optional<std::string> well = wells.find(rest))
        column.well = *well;
    else if (isKnownUnit(rest) || Qualifiers::of(rest).factor != 1)
        column.unit = trimmed(column.unit + " " + rest);
    else if (!rest.empty())
        column.otherWords.push_back(rest);
}

bool namesTime(const SheetCell& cell) {
    const std::string name = splitAtBrackets(textIn(cell)).name;
    return cell.isText() && (simplified(name) == "date" || simplified(name) == "time" || unitSize("time", name));
}

bool holdsOnlyHeadings(const Sheet::Row& row, const ItemNames& wells) {
    return std::ranges::all_of(row.cells, [&](const auto& cell) {
        const std::string text = textIn(cell.second);
        return wells.find(text) || (cell.second.isText() && !splitNumber(text)) || !unitIn(cell.second).empty();
    });
}

Sheet::Row headerOfLongTable(int number, const std::string& time, const std::map<int, WellColumn>& columns) {
    const auto has = [&](int fluid) {
        return std::ranges::any_of(
            columns, [&](const auto& c) { return !c.second.well.empty() && c.second.fluid.value_or(0) == fluid; });
    };
    const bool isOfSimulator =
        std::ranges::any_of(columns, [](const auto& column) { return column.second.isOfSimulator; });
    Sheet::Row header{number, {{0, {"Well"}}, {1, {time}}}};
    for (const int fluid : upTo(3))
        if (has(fluid))
            header.cells.emplace_back(
                2 + fluid,
                SheetCell{std::array{isOfSimulator ? "WOPR" : "Oil rate", "Gas rate", "Water rate"}.at(fluid)});
    return header;
}

}  // namespace

std::vector<Sheet> withSheetsOfWellsJoined(const std::vector<Sheet>& sheets, const Json& caseFile) {
    const ItemNames wells(caseFile, {"wells"});
    std::vector<Sheet> joined;
    std::optional<size_t> first;
    for (const Sheet& sheet : sheets) {
        std::optional<Sheet> table = wells.find(sheet.name) ? forecastAsTable(sheet, caseFile) : std::nullopt;
        const auto isHeader = [](const Sheet::Row& row) { return row.cells.size() > 2; };
        const auto header = table ? std::ranges::find_if(table->rows, isHeader) : decltype(table->rows.begin())();
        // A sheet's title may hold a unit, which must not be applied to another sheet's rows.
        const bool hasOwnUnits =
            table && std::ranges::all_of(table->rows, [&](const Sheet::Row& row) {
                return row.at(2) == nullptr || row.number <= header->number || !row.at(2)->unit.empty();
            });
        if (!hasOwnUnits)
            joined.push_back(sheet);
        else if (first && std::ranges::find_if(joined[*first].rows, isHeader)->cells == header->cells) {
            joined[*first].rows.insert(joined[*first].rows.end(), header + 1, table->rows.end());
            joined[*first].origin += ", \"" + sheet.name + "\"";
            joined[*first].name = "Forecasts";
        } else {
            first = joined.size();
            joined.push_back(std::move(*table));
        }
    }
    return joined;
}

std::optional<Sheet> forecastAsTable(const Sheet& sheet, const Json& caseFile) {
    constexpr int rowsToLookAt = 12;
    const auto rows = std::span(sheet.rows).first(std::min(rowsToLookAt, count(sheet.rows)));
    const auto timeIn = [](const Sheet::Row& row) {
        return std::ranges::find_if(row.cells, [](const auto& cell) { return namesTime(cell.second); });
    };
    const auto timeRow =
        std::ranges::find_if(rows, [&](const Sheet::Row& row) { return timeIn(row) != row.cells.end(); });
    if (timeRow == rows.end() || sheet.isTransposed || !sheet.columnNames.empty()) return std::nullopt;
    const ItemNames wells(caseFile, {"wells"});
    const int timeColumn = timeIn(*timeRow)->first;
    // The wells may head groups of columns from the row above.
    const bool hasRowAbove = timeRow != rows.begin() && holdsOnlyHeadings(*std::prev(timeRow), wells) &&
                             std::ranges::any_of(std::prev(timeRow)->cells, [&](const auto& cell) {
                                 return cell.first > timeColumn && wells.find(textIn(cell.second));
                             });
    const int first = static_cast<int>(timeRow - rows.begin()) - (hasRowAbove ? 1 : 0);
    int end = first;
    std::map<int, WellColumn> columns;
    for (; end < count(rows) && holdsOnlyHeadings(rows[end], wells); ++end)
        for (const auto& [position, cell] : rows[end].cells) takeHeading(columns[position], textIn(cell), wells);
    std::string time = textIn(timeIn(*timeRow)->second);
    if (const std::string unit = columns[timeColumn].unit; !unit.empty() && time.find(unit) == std::string::npos)
        time += " (" + unit + ")";
    columns.erase(timeColumn);
    std::string well = wells.find(sheet.name).value_or("");
    for (auto& [position, column] : columns) {
        if (column.isOfSimulator && column.well.empty() && column.otherWords.size() == 1)
            column.well = std::exchange(column.otherWords, {}).front();
        if (hasRowAbove && !column.well.empty()) well = column.well;
        if (column.well.empty() && column.fluid) column.well = well;
        if (!column.otherWords.empty()) column.well.clear();
    }
    if (std::ranges::all_of(columns, [](const auto& column) { return column.second.well.empty(); }))
        return std::nullopt;

    Sheet table{sheet.name, sheet.origin, sheet.separator, {rows.begin(), rows.begin() + first}};
    table.rows.push_back(headerOfLongTable(timeRow->number, time, columns));
    table.columnNames = {
        {0, "the well's name"}, {1, sheet.columnName(timeColumn)}, {2, "the oil"}, {3, "the gas"}, {4, "the water"}};
    std::map<std::string, std::map<int, int>> byWell;  // For each well, the column of each fluid.
    for (const auto& [position, column] : columns)
        if (column.well.empty() || !byWell[column.well].emplace(column.fluid.value_or(0), position).second) {
            table.rows.back().cells.emplace_back(position + 5, SheetCell{column.header});
            table.columnNames[position + 5] = sheet.columnName(position);
        }
    for (const auto& [id, fluids] : byWell)
        for (const Sheet::Row& row : std::span(sheet.rows).subspan(end)) {
            Sheet::Row line{row.number, {{0, {escapedCellText(id, false)}}}};
            if (row.at(timeColumn) != nullptr) line.cells.emplace_back(1, *row.at(timeColumn));
            const size_t withoutRates = line.cells.size();
            for (const auto& [fluid, position] : fluids)
                if (row.at(position) != nullptr) {
                    SheetCell& rate = line.cells.emplace_back(2 + fluid, *row.at(position)).second;
                    if (rate.unit.empty()) rate.unit = columns.at(position).unit;
                }
            if (line.cells.size() > withoutRates) table.rows.push_back(std::move(line));
        }
    return table;
}

}  // namespace crudeline
