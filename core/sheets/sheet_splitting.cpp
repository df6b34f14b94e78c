#include "sheets/sheet_splitting.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "sheets/locale_format.h"

namespace crudeline {
namespace {

using Test = std::function<bool(const Sheet&)>;

std::vector<Sheet> blocksOf(const Sheet& sheet) {
    std::vector<Sheet> blocks;
    for (const Sheet::Row& row : sheet.rows) {
        if (blocks.empty() || row.number > blocks.back().rows.back().number + 1)
            blocks.push_back({sheet.name, sheet.origin, sheet.separator, {}, sheet.isTransposed});
        blocks.back().rows.push_back(row);
    }
    return blocks;
}

bool isTitle(const Sheet& block) {
    return std::ranges::all_of(
        block.rows, [](const Sheet::Row& row) { return row.cells.size() == 1 || row.cells[1].second.isMergedCopy; });
}

/// Whether the row has numbers in the same columns as the row before the gap, and so is not a header.
bool continuesAfterGap(const Sheet::Row& before, const Sheet::Row& row) {
    const auto numbersOf = [](const Sheet::Row& of) {
        std::vector<int> columns;
        for (const auto& [column, cell] : of.cells)
            if (!cell.isText() || splitNumber(textIn(cell))) columns.push_back(column);
        return columns;
    };
    return !numbersOf(row).empty() && numbersOf(row) == numbersOf(before) && row.cells.size() == before.cells.size();
}

/// A block that does not start a table joins the previous table, unless it is the title of the next one.
std::vector<Sheet> cutAtEmptyRows(const Sheet& sheet, const Test& startsTable) {
    constexpr int mostBlocks = 30;
    const std::vector<Sheet> blocks = blocksOf(sheet);
    if (count(blocks) < 2 || count(blocks) > mostBlocks) return {sheet};
    std::vector<int> starts;
    for (const int b : indices(blocks))
        if ((b == 0 || sheet.isTransposed || !continuesAfterGap(blocks[b - 1].rows.back(), blocks[b].rows[0])) &&
            startsTable(blocks[b]) &&
            (starts.empty() || blocks[b].rows[0].cells != blocks[starts.back()].rows[0].cells))
            starts.push_back(b);
    if (starts.size() < 2) return {sheet};
    std::vector<Sheet> tables{blocks.front()};
    for (const int b : Span(1, count(blocks))) {
        const auto startsLater = [&](int block) { return block != starts.front() && contains(starts, block); };
        const auto isTitleOfNext = [&](int block) {
            return startsLater(block + 1) && !contains(starts, block) && isTitle(blocks[block]);
        };
        if (isTitleOfNext(b) || (startsLater(b) && !isTitleOfNext(b - 1)))
            tables.push_back(blocks[b]);
        else
            std::ranges::copy(blocks[b].rows, std::back_inserter(tables.back().rows));
    }
    return tables;
}

}  // namespace

std::vector<Sheet> splitIntoTables(const Sheet& sheet, const Test& holdsTable) {
    constexpr size_t mostRows = 5000;
    if (sheet.rows.size() > mostRows) return {sheet};
    std::vector<Sheet> tables;
    for (const Sheet& band : cutAtEmptyRows(sheet, holdsTable))
        for (const Sheet& table :
             cutAtEmptyRows(band.transposed(), [&](const Sheet& block) { return holdsTable(block.transposed()); }))
            tables.push_back(table.transposed());
    for (const int t : Span(1, count(tables))) tables[t].name += fmt::format(", table {}", t + 1);
    return tables;
}

}  // namespace crudeline
