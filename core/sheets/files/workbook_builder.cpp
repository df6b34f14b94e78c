#include "sheets/files/workbook_builder.h"

#include <fmt/format.h>

#include <set>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/sheet_files.h"

namespace crudeline {
namespace {

bool isBlank(const SheetCell& cell) {
    return cell.isText() && trimmed(std::get<std::string>(cell.value)).empty();
}

/// Rows or columns that are hidden, and those among them that turn out to hold something.
class Hidden {
public:
    explicit Hidden(std::vector<Stretch> stretches) {
        std::ranges::sort(stretches, {}, &Stretch::first);
        for (const auto [first, length] : stretches)
            ends_.emplace_back(first, std::max(ends_.empty() ? 0 : ends_.back().second, first + length));
    }

    bool hides(int position) {
        const auto after = std::ranges::upper_bound(ends_, position, {}, &std::pair<int, int>::first);
        if (after == ends_.begin() || position >= std::prev(after)->second) return false;
        leftOut_.insert(position);
        return true;
    }

    /// "rows 3, 4 are hidden, and were left out." Empty where none held anything.
    template <class Name>
    std::string account(const std::string& noun, const Name& nameOf) const {
        constexpr int mostNames = 6;
        std::vector<std::string> names;
        for (const int position : leftOut_)
            if (count(names) < mostNames) names.push_back(nameOf(position));
        if (names.size() < 2) return names.empty() ? "" : noun + " " + names[0] + " is hidden, and was left out.";
        return fmt::format("{}s {}{} are hidden, and were left out.", noun, fmt::join(names, ", "),
                           count(leftOut_) > mostNames ? fmt::format(" and {} more", count(leftOut_) - mostNames) : "");
    }

private:
    std::vector<std::pair<int, int>> ends_;  ///< For each start, the farthest end so far.
    std::set<int> leftOut_;
};

}  // namespace

SheetCell uncalculatedFormula() {
    return SheetCell::fault("its formula was never calculated: open the workbook in a spreadsheet, and save it");
}

void WorkbookBuilder::note(const std::string& words) {
    if (!contains(notes_, file_ + ": " + words)) notes_.push_back(file_ + ": " + words);
}

void WorkbookBuilder::spend(size_t bytes) {
    if ((unpacked_ += bytes) > largestUnpackedBytes)
        refuse(fmt::format("unpacked, it is larger than the limit of {} MB", largestUnpackedBytes >> 20U));
}

bool WorkbookBuilder::startSheet(const std::string& name, bool isHidden) {
    constexpr int mostSheets = 500;
    endSheet();
    if (++sheetCount_ > mostSheets) refuse(fmt::format("it has more than the limit of {} sheets", mostSheets));
    if (!isUtf8(name)) refuse("it is damaged: its text is not valid UTF-8");
    if (isHidden)
        note(fmt::format("sheet \"{}\" is hidden, and was left out.", name));
    else
        sheets_.push_back({name, fmt::format("{}, sheet \"{}\"", file_, name)});
    return !isHidden;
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

void WorkbookBuilder::merge(Stretch rows, Stretch columns) {
    if (rows.length <= 1 && columns.length <= 1) return;
    countCell(cellCount_, sheets_.back().origin);
    merged_.emplace_back(rows, columns);
}

/// As far as the sheet is filled. What lies under a merged cell is not seen, so it goes.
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
        repeat.isSpanned = true;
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
    Hidden rows(std::exchange(hiddenRows_, {}));
    Hidden columns(std::exchange(hiddenColumns_, {}));
    if (!cells_.empty()) repeatMergedCells();
    for (const int i : indices(cells_)) {
        auto& [place, cell] = cells_[i];
        const bool isReplaced = i + 1 < count(cells_) && cells_[i + 1].place == place;
        if (isReplaced || isBlank(cell) || rows.hides(place.first) || columns.hides(place.second)) continue;
        std::vector<Sheet::Row>& seen = sheets_.back().rows;
        if (seen.empty() || seen.back().number != place.first + 1) seen.push_back({place.first + 1, {}});
        seen.back().cells.emplace_back(place.second, std::move(cell));
    }
    for (const std::string& words : {rows.account("row", [](int row) { return std::to_string(row + 1); }),
                                     columns.account("column", columnLetters)})
        if (!words.empty()) notes_.push_back(sheets_.back().origin + ": " + words);
    cells_.clear();
    merged_.clear();
}

std::vector<Sheet> WorkbookBuilder::finish() {
    endSheet();
    if (sheets_.empty()) refuse("it shows no sheet");
    return std::move(sheets_);
}

}  // namespace crudeline
