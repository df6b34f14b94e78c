#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/forms.h"
#include "sheets/header_matching.h"
#include "sheets/locale_format.h"

namespace crudeline {
namespace {

bool isFigure(const SheetCell* cell) {
    if (cell == nullptr || !cell->isText()) return cell != nullptr;
    const std::optional<WrittenNumber> number = splitNumber(textIn(*cell));
    return number && (number->unit.empty() || number->unit == "%");
}

std::string plainAt(const Sheet::Row& row, int column) {
    return row.at(column) != nullptr ? simplified(textIn(*row.at(column))) : "";
}

/// A dash or an empty cell says that nothing was measured.
bool isMeasured(const SheetCell* cell) {
    return cell != nullptr && !contains(std::array{"", "na", "nd"}, simplified(replaced(textIn(*cell), "–", "")));
}

/// Returns the row's label, searching from column `first`. A unit in another cell of the row is appended.
std::string labelIn(const Sheet::Row& row, int first, int value) {
    std::string label;
    for (const auto& [column, cell] : row.cells) {
        if (column < first || column == value || !cell.isText() || cell.isMergedCopy || isFigure(&cell)) continue;
        if (!label.empty() && !unitIn(cell).empty()) return fmt::format("{} ({})", label, unitIn(cell));
        // The first text may head a group of properties, so a later one replaces it, unless that has digits and so
        // names a test method.
        if (column < value && (label.empty() || textIn(cell).find_first_of("0123456789") == std::string::npos))
            label = textIn(cell);
    }
    return label;
}

class AssayForm {
public:
    explicit AssayForm(const Sheet& sheet)
        : sheet_(sheet), table_{sheet.name, sheet.origin, sheet.separator, {{1, {}}, {2, {}}}, true} {}

    std::optional<Sheet> read() {
        const int cutsRow = findCuts();
        const auto [blockRow, blockColumn] = find(
            [](const std::string& text) { return text.starts_with("wholecrudeprop") || text.starts_with("bulkprop"); });
        if (cutsRow < 0 && blockRow < 0) return std::nullopt;
        const std::string name = nameOfCrude(cutsRow);
        add("Crude", {contains(name, ':') ? trimmed(name.substr(name.find(':') + 1)) : name}, "its name");
        if (blockRow >= 0) readBlock(blockRow, cutsRow > blockRow ? cutsRow : count(sheet_.rows), blockColumn);
        if (cutsRow >= 0) readCuts(cutsRow);
        table_.rows[1].number = std::max(whole_, blockColumn + 1) + 1;
        return table_.rows[0].cells.size() > 1 ? std::optional(table_) : std::nullopt;
    }

private:
    /// Returns the row index and the column of the first cell whose simplified text passes the test.
    template <class Test>
    std::pair<int, int> find(const Test& passes) const {
        constexpr int rowsToLookAt = 80;
        for (const int r : upTo(std::min(rowsToLookAt, count(sheet_.rows))))
            for (const auto& [column, cell] : sheet_.rows[r].cells)
                if (cell.isText() && passes(simplified(textIn(cell)))) return {r, column};
        return {-1, -1};
    }

    /// Finds the columns of the cuts, and returns the last row of their header. Cuts are headed either by names beside
    /// "Whole crude", or by boiling ranges in two rows, where IBP to FBP is the whole crude.
    int findCuts() {
        const auto [start, labels] =
            find([](const std::string& text) { return text.starts_with("start") && text.size() < 12; });
        if (start >= 0 && start + 1 < count(sheet_.rows) &&
            plainAt(sheet_.rows[start + 1], labels).starts_with("end")) {
            const Sheet::Row& ends = sheet_.rows[start + 1];
            const std::string degrees = splitAtBrackets(textIn(*ends.at(labels))).unit;
            for (const auto& [column, cell] : sheet_.rows[start].cells) {
                if (column <= labels || ends.at(column) == nullptr) continue;
                if (plainAt(sheet_.rows[start], column) == "ibp" && plainAt(ends, column) == "fbp")
                    whole_ = column;
                else
                    cuts_[column] = trimmed(fmt::format("{}-{} {}", textIn(cell), textIn(*ends.at(column)), degrees));
            }
            if (whole_ >= 0) return start + 1;
            cuts_.clear();
        }
        const auto [row, column] = find([](const std::string& text) { return text == "wholecrude"; });
        if (row < 0 || column == 0) return -1;
        whole_ = column;
        for (const auto& [other, cell] : sheet_.rows[row].cells)
            if (other > whole_) cuts_[other] = fmt::format("{}", fmt::join(split(textIn(cell), " \r\n"), " "));
        return row;
    }

    std::string nameOfCrude(int cutsRow) const {
        const auto [row, label] = find([](const std::string& text) {
            return contains(std::array{"name", "crude", "crudename", "crudeoil", "grade", "crudegrade"}, text);
        });
        if (row >= 0 && row != cutsRow)
            for (const auto& [column, cell] : sheet_.rows[row].cells)
                if (column > label && !cell.isMergedCopy) return textIn(cell);
        if (std::string corner = cutsRow >= 0 && plainAt(sheet_.rows[cutsRow], whole_) == "wholecrude" &&
                                         sheet_.rows[cutsRow].cells[0].first < whole_
                                     ? textIn(sheet_.rows[cutsRow].cells[0].second)
                                     : "";
            !corner.empty() &&
            !contains(std::array{"property", "properties", "unit", "units", "test", "method"}, simplified(corner)))
            return corner;
        return cutsRow != 0 && sheet_.rows[0].cells.size() == 1 ? textIn(sheet_.rows[0].cells[0].second) : sheet_.name;
    }

    void add(const std::string& label, const SheetCell& value, const std::string& place) {
        if (!labels_.insert(simplified(replaced(label, "°", ""))).second) return;
        const int position = count(table_.rows[0].cells);
        table_.rows[0].cells.emplace_back(position, SheetCell{label});
        table_.rows[1].cells.emplace_back(position, value);
        table_.columnNames[position] = place;
    }

    /// Reads a block of labels that each have their value to the right.
    void readBlock(int headingRow, int endRow, int column) {
        for (const int r : Span(headingRow + 1, endRow)) {
            const Sheet::Row& row = sheet_.rows[r];
            const auto value = std::ranges::find_if(row.cells, [&](const auto& cell) {
                return cell.first > column &&
                       (isFigure(&cell.second) ||
                        (splitNumber(replaced(textIn(cell.second), "<", "")) && unitIn(cell.second).empty()));
            });
            if (value == row.cells.end() || row.at(column) == nullptr || isFigure(row.at(column)) ||
                plainAt(row, row.cells.front().first).starts_with("start"))
                continue;
            if (r + 1 == endRow && endRow < count(sheet_.rows)) continue;
            add(labelIn(row, column, value->first), value->second, sheet_.rowName(row.number));
        }
    }

    void readCuts(int headerRow) {
        const Sheet::Row* yields = nullptr;
        bool isByVolume = false;
        for (const int r : Span(headerRow + 1, count(sheet_.rows))) {
            const Sheet::Row& row = sheet_.rows[r];
            const std::string label = labelIn(row, 0, whole_);
            const std::string plain = simplified(label);
            const auto says = [&](const char* word) { return plain.find(word) != std::string::npos; };
            if (!says("yield") && !plain.starts_with("cut")) {
                if (!label.empty() && isMeasured(row.at(whole_)))
                    add(label, *row.at(whole_), sheet_.rowName(row.number));
            } else if (!says("cum") && !isByVolume && says("%") &&
                       (says("vol") || says("lv") || says("wt") || says("mass") || says("weight"))) {
                yields = &row;
                isByVolume = says("vol") || says("lv");
            }
        }
        for (const auto& [column, name] : cuts_)
            if (yields != nullptr && isFigure(yields->at(column)))
                add(fmt::format("{} yield ({})", name, isByVolume ? "vol%" : "wt%"), *yields->at(column),
                    fmt::format("the cut in {}{}", columnLetters(column), yields->number));
    }

    const Sheet& sheet_;
    Sheet table_;
    int whole_ = -1;  ///< The column of the whole crude.
    std::map<int, std::string> cuts_;
    std::set<std::string> labels_;
};

}  // namespace

std::optional<Sheet> assayAsTable(const Sheet& sheet) {
    constexpr size_t mostRows = 1000;
    return sheet.rows.size() <= mostRows && !sheet.isTransposed ? AssayForm(sheet).read() : std::nullopt;
}

}  // namespace crudeline
