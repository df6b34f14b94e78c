#include "sheets/row_meanings.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

/// Each list holds simplified words, one space apart.
bool isAmong(const std::string& text, std::string_view words) {
    const std::string word = simplified(text);
    return !word.empty() && (" " + std::string(words) + " ").find(" " + word + " ") != std::string::npos;
}

constexpr std::string_view injectorWords = "injector injection inj wi winj waterinjector waterinjection waterinj";
constexpr std::string_view producerWords = "producer production prod op oil oilproducer";
constexpr std::string_view loadingWords = "load loading export lifting backload outbound";
/// Under any header, these may make a row something else than its table takes it for.
constexpr std::string_view doubtfulWords =
    "cancelled canceled withdrawn void deleted tentative provisional outofservice oos inactive mothballed abandoned "
    "plugged shutin suspended gasinjector gasinjection observation effective secant tangent";
/// Under these headers, any word may that is not one of the plain ones.
constexpr std::string_view classifyingHeaders =
    "type kind operation op activity status direction purpose basis case scenario active include welltype wellstatus "
    "inout timezone zone";
constexpr std::string_view plainWords =
    "discharge discharging disch unload unloading import delivery in inbound crude active inservice ok yes y true firm "
    "confirmed fixed nominated planned scheduled expected base nominal normal new lt local vlcc ulcc suezmax aframax "
    "panamax handysize mr lr1 lr2 floatingroof fixedroof efr ifr fpso jacket subsea horizontal vertical deviated";

std::string wordAt(const Sheet::Row& row, int position) {
    const SheetCell* cell = row.at(position);
    return cell != nullptr && cell->isText() ? textIn(*cell) : "";
}

/// Returns whether the column now gives `injects`.
bool takeInjectors(TidyTable& table, const TableShape& shape, int position) {
    const auto injects = std::ranges::find(shape.columns, "injects", &ShapeColumn::key);
    if (injects == shape.columns.end() || std::ranges::none_of(table.body.rows, [&](const Sheet::Row& row) {
            return isAmong(wordAt(row, position), injectorWords);
        }))
        return false;
    table.header.columns.emplace(position, MatchedColumn{*injects, table.header.unknown.at(position), {}, {}});
    table.header.unknown.erase(position);
    for (Sheet::Row& row : table.body.rows)
        for (auto& [column, cell] : row.cells)
            if (column == position && (isAmong(textIn(cell), injectorWords) || isAmong(textIn(cell), producerWords)))
                cell.value = isAmong(textIn(cell), injectorWords) ? "true" : "false";
    return true;
}

}  // namespace

void heedUnknownColumns(TidyTable& table, const TableShape& shape, const Answers& answers, Notes& notes) {
    Sheet& body = table.body;
    if (shape.kind == nullptr && shape.path.empty() && !table.header.has(ShapeColumn::Role::Period)) return;
    const bool listsShips = shape.kind != nullptr && shape.kind->list == "vessels";
    for (const auto& column : std::map(table.header.unknown)) {
        const int position = column.first;
        const std::string& header = column.second;
        if (header.empty() || takeInjectors(table, shape, position)) continue;
        const bool classifies = isAmong(header, classifyingHeaders) && !table.header.refused.contains(position);
        std::erase_if(body.rows, [&](const Sheet::Row& row) {
            const std::string word = wordAt(row, position);
            const std::string place = body.origin + ", " + body.rowName(row.number);
            if (!(listsShips && isAmong(word, loadingWords))) {
                const bool isPlain =
                    simplified(word).empty() || isAmong(word, plainWords) || isAmong(word, producerWords);
                if (!isAmong(word, doubtfulWords) && (!classifies || isPlain)) return false;
                try {
                    if (answers.choose(
                            header + " " + word,
                            fmt::format(R"(its "{}" says "{}", which may change what the row means)", header, word),
                            {{"leave out", "Leave such rows out"}, {"keep", "Import them like the others"}}) == "keep")
                        return false;
                } catch (const InputError& question) {
                    throw question.at(place, classifies ? Readings{{fmt::format("\"{}\" never changes a row", header),
                                                                    "--column", header + "=" + emptyMark}}
                                                        : Readings());
                }
            }
            notes.emplace_back(fmt::format(R"({}: it was left out, because its "{}" says "{}".)", place, header, word));
            return true;
        });
    }
}

}  // namespace crudeline
