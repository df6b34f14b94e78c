#include "sheets/remarks.h"

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

bool hasValuesIn(const Sheet& body, int column) {
    return std::ranges::any_of(
        body.rows, [&](const Sheet::Row& row) { return row.at(column) != nullptr && !row.at(column)->isMergedCopy; });
}

/// In a transposed sheet, a remark stands among the labels, and so looks like an unknown column without values. It
/// comes before the first label or after an empty row, or is written as a note.
std::vector<Remark> takeRemarksAmongLabels(TidyTable& table, const Sheet::Row& labels) {
    std::vector<Remark> remarks;
    const int firstKnown = table.header.columns.begin()->first;
    const int lastKnown = table.header.columns.rbegin()->first;
    for (const auto& [column, cell] : labels.cells) {
        if (!table.header.unknown.contains(column) || !cell.isText() || hasValuesIn(table.body, column)) continue;
        Remark remark{textIn(cell), column > lastKnown};
        const bool isNote = remark.text.starts_with('*') || contains(remark.text, ':') ||
                            lowered(remark.text).find(" in ") != std::string::npos;
        if (column > firstKnown && labels.at(column - 1) != nullptr && !isNote) continue;
        const bool startsSection = !remark.isFootnote && column > firstKnown;
        if (startsSection) remark.firstColumn = column;
        if (startsSection && !remarks.empty() && remarks.front().firstColumn > 0) remarks.front().lastColumn = column;
        remarks.insert(remark.isFootnote ? remarks.end() : remarks.begin(), remark);
        table.header.unknown[column].clear();
    }
    return remarks;
}

}  // namespace

bool Remark::mayStateUnit() const {
    return contains(text, '(') || lowered(text).find(" in ") != std::string::npos;
}

bool Remark::saysMoneyIsNominal() const {
    const std::vector<std::string> words = split(lowered(text), " ()[],;:.*");
    const bool isAboutOtherThings =
        std::ranges::any_of(std::array{"decline", "declines", "di", "capacity", "capacities"},
                            [&](const char* word) { return contains(words, word); });
    return (contains(words, "nominal") && !isAboutOtherThings) || contains(split(text, " ()[],;:.*"), "MOD") ||
           simplified(text).find("moneyoftheday") != std::string::npos;
}

std::vector<Remark> takeRemarks(TidyTable& table, ImportInto into) {
    std::vector<Sheet::Row>& rows = table.body.rows;
    const Sheet::Row header = rows[table.header.row];
    const std::vector titles(rows.begin(), rows.begin() + table.header.firstRow);
    rows.erase(rows.begin(), rows.begin() + table.header.row + 1);
    std::erase_if(rows, [&](const Sheet::Row& row) { return row.cells == header.cells; });
    std::vector<Remark> remarks =
        table.body.isTransposed ? takeRemarksAmongLabels(table, header) : std::vector<Remark>();
    for (const Sheet::Row& title : Backwards(titles))
        for (const auto& [column, cell] : title.cells)
            if (cell.isText() && !cell.isMergedCopy) remarks.push_back({textIn(cell)});
    if (into != ImportInto::OpenCase) return remarks;
    for (const Sheet::Row& row : Backwards(rows)) {
        const SheetCell& first = row.cells.front().second;
        const SheetCell& last = row.cells.back().second;
        if ((row.cells.size() > 1 && !last.isMergedCopy) || first.value != last.value) break;
        if (first.isText()) remarks.push_back({textIn(first), true});
    }
    if (const Remark name{table.body.name}; name.mayStateUnit() || name.saysMoneyIsNominal()) remarks.push_back(name);
    return remarks;
}

}  // namespace crudeline
