#include "sheets/files/csv.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "platform/saving.h"

namespace crudeline {
namespace {

std::string csvCell(const Cell& cell, char decimalPoint, bool isExact) {
    if (const auto* number = std::get_if<double>(&cell)) {
        if (!std::isfinite(*number)) return {};
        std::string digits = isExact ? fmt::format("{}", *number + 0.0) : fmt::format("{:.11g}", *number + 0.0);
        std::ranges::replace(digits, '.', decimalPoint);
        return digits;
    }
    const std::string text = escapedCellText(cellText(cell), true);
    return text.find_first_of(",;|\t\"\r\n") == std::string::npos ? text : "\"" + replaced(text, "\"", "\"\"") + "\"";
}

/// Removes one cell from the front of the text and returns it. The separator or the line end stays in the text.
std::optional<std::string> takeCell(std::string_view& text, char separator) {
    std::string cell;
    if (const size_t first = text.find_first_not_of(' '); first != std::string::npos && text[first] == '"') {
        text.remove_prefix(first);
        for (; text.starts_with('"'); cell += text.starts_with('"') ? "\"" : "") {
            const size_t closing = text.find('"', 1);
            if (closing == std::string::npos) return std::nullopt;
            cell += text.substr(1, closing - 1);
            text.remove_prefix(closing + 1);
        }
    }
    const size_t end = std::min(text.find_first_of(std::string{separator, '\r', '\n'}), text.size());
    cell += text.substr(0, end);
    text.remove_prefix(end);
    return cell;
}

/// Returns the separator that splits most of the first lines into the same number of cells. A comma may also be a
/// decimal mark, so it loses a tie.
char separatorOf(std::string_view text) {
    constexpr size_t linesToLookAt = 30;
    std::pair<std::ptrdiff_t, char> best{0, ','};
    for (const char separator : {'\t', ';', '|', ','}) {
        std::vector<int> widths{0};
        for (std::string_view rest = text.substr(0, 1U << 16U);
             widths.size() < linesToLookAt && takeCell(rest, separator) && !rest.empty(); rest.remove_prefix(1))
            rest.front() == separator ? void(++widths.back()) : widths.push_back(0);
        std::erase(widths, 0);
        for (const int width : widths)
            if (const auto lines = std::ranges::count(widths, width); lines > best.first) best = {lines, separator};
    }
    return best.second;
}

}  // namespace

std::string toCsv(const Table& table, CsvStyle style) {
    std::string text;
    const auto addLine = [&](const std::vector<Cell>& cells) {
        for (const int i : indices(cells)) {
            if (i > 0) text += style.separator;
            text += csvCell(cells[i], style.decimalPoint, table.isExact);
        }
        text += '\n';
    };
    std::vector<Cell> header;
    for (const Column& column : table.columns) header.emplace_back(column.key);
    addLine(header);
    for (const auto& row : table.rows) addLine(row);
    return text;
}

FileContent csvFile(const Table& table, const std::filesystem::path& path, CsvStyle style) {
    const std::string text = toCsv(table, style);
    // Without a byte-order mark, Excel reads other scripts in the local code page.
    const bool isAscii = std::ranges::all_of(text, [](unsigned char letter) { return letter < 0x80; });
    return {path, isAscii ? text : "\xEF\xBB\xBF" + text};
}

Sheet parseCsv(std::string_view text, const std::string& origin) {
    Sheet sheet{{}, origin, text.starts_with("sep=") && text.size() > 4 ? text[4] : separatorOf(text)};
    size_t cells = 0;
    for (int number = 1; !text.empty(); ++number) {
        Sheet::Row row{number, {}};
        for (int column = 0;; ++column) {
            std::optional<std::string> cell = takeCell(text, sheet.separator);
            if (!cell)
                throw InputError(fmt::format("{}, row {}, column {}: a quote is never closed", origin, number,
                                             columnLetters(column)));
            if (!trimmed(*cell).empty()) {
                countCell(cells, origin);
                row.cells.emplace_back(column, textCell(std::move(*cell)));
            }
            if (!text.starts_with(sheet.separator)) break;
            text.remove_prefix(1);
        }
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(1, text.size()));
        if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
    }
    return sheet;
}

}  // namespace crudeline
