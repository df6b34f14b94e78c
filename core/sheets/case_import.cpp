#include "sheets/case_import.h"

#include <fmt/format.h>

#include "common/files.h"
#include "common/indices.h"
#include "common/text.h"
#include "sheets/csv.h"
#include "sheets/table_import.h"
#include "sheets/workbook.h"

namespace crudeline {
namespace {

/// Where no cell gives the decimal mark away, the separator does: commas go with decimal points. Semicolons mostly go
/// with decimal commas, so that is assumed unless some number has a point.
Spelling usualSpelling(const Sheet& sheet, Spelling given) {
    if (given.decimalPoint == 0 && sheet.separator == ',') given.decimalPoint = '.';
    const auto hasPoint = [](const Sheet::Row& row) {
        return std::ranges::any_of(row.cells, [](const auto& cell) {
            return contains(textIn(cell.second), '.') && readNumber(textIn(cell.second), '.');
        });
    };
    if (given.decimalPoint == 0 && sheet.separator == ';' && std::ranges::none_of(sheet.rows, hasPoint))
        given.decimalPoint = ',';
    return given;
}

const Sheet* sheetNamed(const std::vector<Sheet>& sheets, const std::string& name) {
    const auto found =
        std::ranges::find(sheets, simplified(name), [](const Sheet& sheet) { return simplified(sheet.name); });
    return found == sheets.end() ? nullptr : &*found;
}

/// The cell below the one that holds this header.
std::string textBelow(const Sheet& sheet, const char* header) {
    for (const int r : upTo(count(sheet.rows) - 1))
        for (const auto& [position, cell] : sheet.rows[r].cells)
            if (simplified(textIn(cell)) == header)
                for (const auto& [column, below] : sheet.rows[r + 1].cells)
                    if (column == position) return textIn(below);
    return {};
}

/// Read as a list of its own, so that it may be spelt as freely as the others.
Json layoutIn(const Sheet& sheet, Spelling spelling, Notes& notes) {
    const auto coordinate = [](const char* key) { return Attribute{key, key, ValueType::Number, {}, {}}; };
    const CaseSchema schema{
        {},
        {},
        {},
        {{"nodes", "node", {}, {}, false, {}, {{"id", "Name", ValueType::Id, {}, {}}, coordinate("x"), coordinate("y")}}},
        {},
        {}};
    Json read = Json::object();
    importTable(read, shapesOf(schema).back(), sheet, {}, spelling, notes);
    Json layout = Json::object();
    for (const Json& node : read["nodes"]) layout[textAt(node, "id")] = {member(node, "x"), member(node, "y")};
    return layout;
}

void addSavedResults(Json& caseFile, const Sheet& sheet) {
    std::string text;
    for (const Sheet::Row& row : sheet.rows)
        if (const std::string piece = textIn(row.cells.front().second); piece.size() > 1 && piece.starts_with('~'))
            text += piece.substr(1, piece.size() - 2);
    const Json results = parseJson(text, sheet.origin);
    for (const char* key : savedResultKeys) caseFile = withMember(std::move(caseFile), key, member(results, key));
}

Json withKeysInOrder(Json item, const Attributes& attributes, Json ordered = Json::object()) {
    if (!item.is_object()) return item;
    for (const Attribute& attribute : attributes)
        if (item.contains(attribute.key)) ordered[attribute.key] = std::move(item[attribute.key]);
    return ordered;
}

}  // namespace

std::vector<Sheet> readSheets(const std::filesystem::path& path, const ImportOptions& options, Notes& notes) {
    std::error_code error;
    std::vector<std::filesystem::path> files{path};
    if (std::filesystem::is_directory(path, error)) {
        files.clear();
        for (const auto& entry : std::filesystem::directory_iterator(path, error))
            if (contains(std::array{".csv", ".tsv"}, lowered(entry.path().extension())) &&
                !entry.path().filename().string().starts_with('.'))
                files.push_back(entry.path());
        if (files.empty()) throw InputError(path.string() + ": the folder holds no CSV files");
        std::ranges::sort(files);
    }
    std::vector<Sheet> sheets;
    size_t cells = 0;
    size_t allBytes = 0;
    for (const std::filesystem::path& file : files) {
        std::string bytes = readBytes(file);
        if ((allBytes += bytes.size()) > largestFileBytes)
            throw InputError(fmt::format("{}: its files are larger than the limit of {} MB", path.string(),
                                         largestFileBytes >> 20U));
        if (file == path && (bytes.starts_with("PK\3\4") || lowered(file.extension()).starts_with(".xls")))
            return parseWorkbook(bytes, file);
        sheets.push_back(parseCsv(decodeText(std::move(bytes), file, &notes, options.codePage), file));
        sheets.back().name = file.stem();
        for (const Sheet::Row& row : sheets.back().rows)
            for (size_t i = 0; i < row.cells.size(); ++i) countCell(cells, path);
    }
    return sheets;
}

Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                Spelling spelling, Notes& notes) {
    const Sheet* own = sheetNamed(sheets, "case");
    if (own == nullptr)
        throw InputError(
            origin +
            ": there is no table named \"case\", which a whole case needs. Export an example to see the tables.");
    const std::string format = textBelow(*own, "format");
    const auto version = format.empty() ? formatVersion : readNumber(format, '.');
    const Json head = {{"format", version ? jsonNumber(*version) : Json(format)},
                       {"kind", lowered(textBelow(*own, "kind"))}};
    const CaseSchema& schema = findSchema(head, own->origin);
    const std::vector<TableShape> shapes = shapesOf(schema);

    std::vector<std::pair<const TableShape*, const Sheet*>> tables;
    std::map<char, SpellingClues> clues;
    for (const Sheet& sheet : sheets) {
        if (const TableShape* shape = shapeNamed(shapes, sheet.name)) {
            if (std::ranges::count(tables, shape, [](const auto& table) { return table.first; }) > 0)
                throw InputError(fmt::format("{}: another table is also named \"{}\"", sheet.origin, shape->name));
            tables.emplace_back(shape, &sheet);
            lookForClues(sheet, findHeader(sheet, *shape, head), clues[sheet.separator]);
        } else if (&sheet != sheetNamed(sheets, layoutTable) && &sheet != sheetNamed(sheets, savedResultsTable) &&
                   !sheet.rows.empty()) {
            notes.push_back(
                fmt::format("{}: no table of a {} has this name, so it was left out.", sheet.origin, schema.kind));
        }
    }
    // Lists whose ids may head columns come before those that have such columns.
    std::ranges::sort(tables, {}, [&](const auto& table) {
        const TableShape& shape = *table.first;
        return std::tuple(shape.kind == nullptr ? 0 : schema.lists.data() + schema.lists.size() - shape.kind, &shape);
    });
    const auto usualIn = [&](const Sheet& sheet) { return usualSpelling(sheet, clues[sheet.separator].spelling({})); };
    Json read = head;
    // The case's own headers may have units, which need those that the same row names.
    Sheet unitsAlone = *own;
    const Header header = findHeader(*own, shapes.front(), head);
    for (const int r : Span(header.row + 1, count(own->rows)))
        std::erase_if(unitsAlone.rows[r].cells, [&](const auto& cell) {
            const auto matched = header.columns.find(cell.first);
            return matched == header.columns.end() ||
                   (!matched->second.column.key.starts_with("units_") && matched->second.column.key != "start_date");
        });
    Notes saidAgain;
    importTable(read, shapes.front(), unitsAlone, spelling, usualIn(*own), saidAgain);
    for (const auto& [shape, sheet] : tables) importTable(read, *shape, *sheet, spelling, usualIn(*sheet), notes);

    Json caseFile = withKeysInOrder(read, schema.top, head);
    for (const ItemKind& kind : schema.lists) {
        if (!read.contains(kind.list)) continue;
        caseFile[kind.list] = Json::array();
        for (Json& item : read[kind.list])
            caseFile[kind.list].push_back(withKeysInOrder(std::move(item), kind.attributes));
    }
    if (const Sheet* layout = sheetNamed(sheets, layoutTable))
        caseFile["layout"] = layoutIn(*layout, spelling.orElse(usualIn(*layout)), notes);
    if (const Sheet* saved = sheetNamed(sheets, savedResultsTable)) addSavedResults(caseFile, *saved);
    return caseFile;
}

std::vector<std::string> tableNames(const CaseSchema& schema) {
    std::vector<std::string> names;
    for (const TableShape& shape : shapesOf(schema)) names.push_back(shape.name);
    return names;
}

std::string likeliestTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const std::vector<const TableShape*> fitting = likeliestShapes(shapes, sheet, caseFile);
    return fitting.size() == 1 ? fitting[0]->name : "";
}

Json withImportedTable(Json caseFile, const CaseSchema& schema, const Sheet& sheet, const std::string& table,
                       Spelling spelling, Notes& notes) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const TableShape* shape = shapeNamed(shapes, table);
    if (table.empty()) {
        if (const auto fitting = likeliestShapes(shapes, sheet, caseFile); fitting.size() > 1)
            throw InputError(fmt::format("{}: it fits the tables {} and {} alike. Say which of them it is.",
                                         sheet.origin, fitting[0]->name, fitting[1]->name));
        throw InputError(
            fmt::format("{}: no row is the header of a table of a {}. It needs column names such as id and capacity.",
                        sheet.origin, schema.kind));
    }
    if (shape == nullptr)
        throw InputError(fmt::format("a {} has no table named \"{}\"; it has {}", schema.kind, table,
                                     fmt::join(tableNames(schema), ", ")));
    importTable(caseFile, *shape, sheet, spelling, usualSpelling(sheet, {}), notes);
    return caseFile;
}

}  // namespace crudeline
