#include "sheets/sheet.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

bool startsLikeAFormula(const std::string& text) {
    return !text.empty() && contains(std::string_view("=+-@"), text.front());
}

}  // namespace

void countCell(size_t& cells, const std::string& origin) {
    if (++cells > mostCells)
        throw InputError(fmt::format("{}: there are more than the limit of {} cells", origin, mostCells));
}

std::string columnLetters(int column) {
    return (column >= 26 ? columnLetters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

std::string guarded(const std::string& text, bool againstFormulas) {
    // Text with white space at an end stands between two apostrophes.
    if (trimmed(text) != text || text.starts_with('\'')) return "'" + text + "'";
    if (!againstFormulas || !startsLikeAFormula(text)) return text;
    return "'" + text + (text.ends_with('\'') ? "'" : "");
}

std::string unguarded(const std::string& text) {
    std::string bare = trimmed(text);
    if (!bare.starts_with('\'')) return bare;
    if (bare.size() > 1 && bare.ends_with('\'')) return bare.substr(1, bare.size() - 2);
    return startsLikeAFormula(bare.substr(1)) ? bare.substr(1) : bare;
}

}  // namespace crudeline
