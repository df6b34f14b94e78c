#include "sheets/files/workbook_builder.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/sheet_files.h"

namespace crudeline {
namespace {

bool isBlank(const SheetCell& cell) {
    return cell.isText() && trimmed(std::get<std::string>(cell.value)).empty();
}

/// Rows or columns that are hidden.
class Hidden {
public:
    explicit Hidden(std::vector<IndexRange> stretches) {
        std::ranges::sort(stretches, {}, &IndexRange::first);
        for (const auto [first, length] : stretches)
            ends_.emplace_back(first, std::max(ends_.empty() ? 0 : ends_.back().second, first + length));
    }

    bool hides(int position) const {
        const auto after = std::ranges::upper_bound(ends_, position, {}, &std::pair<int, int>::first);
        return after != ends_.begin() && position < std::prev(after)->second;
    }

private:
    std::vector<std::pair<int, int>> ends_;  ///< For each range's start, the farthest end of the ranges so far.
};

}  // namespace

SheetCell uncalculatedFormula() {
    return SheetCell::fault("its formula was never calculated: open the workbook in a spreadsheet, and save it");
}

void WorkbookBuilder::note(const std::string& words) {
    if (const Note said(file_ + ": " + words); !contains(notes_, said)) notes_.push_back(said);
}

void WorkbookBuilder::spend(size_t bytes) {
    if ((unpacked_ += bytes) > largestUnpackedBytes)
        refuse(fmt::format("unpacked, it is larger than the limit of {} MB", largestUnpackedBytes >> 20U));
}

void WorkbookBuilder::startSheet(const std::string& name, bool isHidden) {
    constexpr int mostSheets = 500;
    endSheet();
    if (++sheetCount_ > mostSheets) refuse(fmt::format("it has more than the limit of {} sheets", mostSheets));
    if (!isUtf8(name)) refuse("it is damaged: its text is not valid UTF-8");
    sheets_.push_back({.name = name, .origin = fmt::format("{}, sheet \"{}\"", file_, name), .isHidden = isHidden});
}

void WorkbookBuilder::add(int row, int column, SheetCell cell) {
    countCell(cellCount_, sheets_.back().origin);
    if (const auto* text = std::get_if<std::string>(&cell.value)) {
        if (!isUtf8(*text)) refuse("it is damaged: its text is not valid UTF-8");
        spend(text->size());
        if (cell.isText()) cell = textCell(*text);
    }
    if (row >= 0 && column >= 0 && !isBlank(cell)) cells_.push_back({{row, column}, std::move(cell)});
}

SheetCell WorkbookBuilder::formulaResult(int row, int column, SheetCell result, bool mayBePlaceholder) {
    hasCalculated_ = hasCalculated_ || !mayBePlaceholder;
    if (hasCalculated_) return result;
    doubtfulResults_.emplace_back(count(sheets_) - 1, PlacedCell{{row, column}, std::move(result)});
    return uncalculatedFormula();
}

void WorkbookBuilder::trustDoubtfulResults() {
    for (const auto& [sheet, result] : doubtfulResults_) {
        std::vector<Sheet::Row>& rows = sheets_[sheet].rows;
        const auto row = std::ranges::lower_bound(rows, result.place.first + 1, {}, &Sheet::Row::number);
        if (row == rows.end() || row->number != result.place.first + 1) continue;
        const auto cell =
            std::ranges::lower_bound(row->cells, result.place.second, {}, [](const auto& own) { return own.first; });
        if (cell == row->cells.end() || cell->first != result.place.second) continue;
        const bool isHidden = cell->second.isHidden;
        (cell->second = result.cell).isHidden = isHidden;
    }
    for (Sheet& sheet : sheets_) {
        for (Sheet::Row& row : sheet.rows)
            std::erase_if(row.cells, [](const auto& cell) { return isBlank(cell.second); });
        std::erase_if(sheet.rows, [](const Sheet::Row& row) { return row.cells.empty(); });
    }
}

void WorkbookBuilder::merge(IndexRange rows, IndexRange columns) {
    if (rows.length <= 1 && columns.length <= 1) return;
    countCell(cellCount_, sheets_.back().origin);
    merged_.emplace_back(rows, columns);
}

/// Repeats each merged cell across its range, up to the sheet's last used row and column. Values that a merged cell
/// covers are not visible, so they are dropped.
void WorkbookBuilder::repeatMergedCells() {
    std::ranges::stable_sort(cells_, {}, &PlacedCell::place);
    const int written = count(cells_);
    const int lastRow = cells_.back().place.first;
    int lastColumn = 0;
    for (const PlacedCell& placed : cells_) lastColumn = std::max(lastColumn, placed.place.second);
    for (const auto& [rows, columns] : merged_) {
        const std::pair corner(rows.first, columns.first);
        const auto end = cells_.begin() + written;
        const auto first = std::ranges::lower_bound(cells_.begin(), end, corner, {}, &PlacedCell::place);
        SheetCell repeat = first != end && first->place == corner ? first->cell : SheetCell();
        repeat.isMergedCopy = true;
        const size_t bytes = cellText(repeat.value).size();
        for (const int row : Span(rows.first, std::min(rows.first + rows.length, lastRow + 1))) {
            spend(1);
            for (const int column : Span(columns.first, std::min(columns.first + columns.length, lastColumn + 1))) {
                countCell(cellCount_, sheets_.back().origin);
                spend(bytes);
                if (std::pair(row, column) != corner) cells_.push_back({{row, column}, repeat});
            }
        }
    }
    std::ranges::stable_sort(cells_, {}, &PlacedCell::place);
}

void WorkbookBuilder::endSheet() {
    const Hidden rows(std::exchange(hiddenRows_, {}));
    const Hidden columns(std::exchange(hiddenColumns_, {}));
    if (!cells_.empty()) repeatMergedCells();
    for (const int i : indices(cells_)) {
        auto& [place, cell] = cells_[i];
        const bool isReplaced = i + 1 < count(cells_) && cells_[i + 1].place == place;
        if (isReplaced || isBlank(cell)) continue;
        cell.isHidden = rows.hides(place.first) || columns.hides(place.second);
        std::vector<Sheet::Row>& seen = sheets_.back().rows;
        if (seen.empty() || seen.back().number != place.first + 1) seen.push_back({place.first + 1, {}});
        seen.back().cells.emplace_back(place.second, std::move(cell));
    }

    cells_.clear();
    merged_.clear();
}

std::vector<Sheet> WorkbookBuilder::finish() {
    endSheet();
    if (sheets_.empty()) refuse("it has no sheet or table");
    if (hasCalculated_ && !doubtfulResults_.empty()) trustDoubtfulResults();
    return std::move(sheets_);
}

}  // namespace crudeline
