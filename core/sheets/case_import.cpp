#include "sheets/case_import.h"

#include <fmt/format.h>

#include "common/text.h"
#include "sheets/item_names.h"
#include "sheets/shape_matching.h"
#include "sheets/sheet_splitting.h"
#include "sheets/table_import.h"

namespace crudeline {
namespace {

/// Where no cell gives the decimal mark away, the separator does: commas go with decimal points. Semicolons mostly go
/// with decimal commas, so that is assumed unless some number has a point.
Spelling usualSpelling(const Sheet& sheet, Spelling given) {
    if (given.decimalPoint == 0 && sheet.separator == ',') given.decimalPoint = '.';
    const auto hasPoint = [](const Sheet::Row& row) {
        return std::ranges::any_of(row.cells, [](const auto& cell) {
            return cell.second.isText() && contains(textIn(cell.second), '.') && readNumber(textIn(cell.second), '.');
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
    const TableShape shape = shapesOf(schema).back();
    importTable(read, shape, tidied(sheet, shape, read, ImportInto::NewCase, notes), {}, spelling, notes);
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

void rememberColumns(Json& caseFile, const std::vector<TableShape>& shapes, const ImportOptions& options) {
    const TableShape* table = shapeNamed(shapes, options.table);
    for (const auto& [header, column] : options.columns)
        nameColumn(caseFile, header, column, table != nullptr ? table->name : "");
}

void requireKnownColumns(const Json& caseFile, const std::vector<TableShape>& shapes, const ImportOptions& options) {
    for (const auto& said : options.columns)
        if (said.second != emptyMark && std::ranges::none_of(shapes, [&](const TableShape& shape) {
                return isColumnOf(said.second, shape, caseFile);
            }))
            throw InputError(
                fmt::format(R"("{}" cannot be read as "{}": no table has such a column)", said.first, said.second));
}

/// The case's own headers may have units, which need those that the same row names.
void importUnits(Json& caseFile, const TableShape& own, const Sheet& sheet, Spelling given, Spelling usual) {
    Notes saidAgain;
    TidyTable table = tidied(sheet, own, caseFile, ImportInto::NewCase, saidAgain);
    for (Sheet::Row& row : table.body.rows)
        std::erase_if(row.cells, [&](const auto& cell) {
            const auto matched = table.header.columns.find(cell.first);
            if (matched == table.header.columns.end()) return true;
            const std::string& key = matched->second.column.key;
            return !key.starts_with("units_") && !contains(std::array{"start_date", "periods"}, key);
        });
    importTable(caseFile, own, table, given, usual, saidAgain);
}

const TableShape& shapeOf(const Sheet& sheet, const std::vector<TableShape>& shapes, const Json& caseFile) {
    const std::vector<const TableShape*> fitting = likeliestShapes(shapes, sheet, caseFile);
    if (fitting.size() > 1)
        throw InputError(fmt::format("{}: it fits the tables {} and {} alike. Say which of them it is.", sheet.origin,
                                     fitting[0]->name, fitting[1]->name));
    if (fitting.empty())
        throw InputError(
            fmt::format("{}: no row is the header of a table of a {}. It needs column names such as id and capacity.",
                        sheet.origin, textAt(caseFile, "kind")));
    return *fitting.front();
}

/// A sheet of notes may have a cell that says "Name" or "Source".
bool holdsTable(const Sheet& sheet, const TableShape* said, const std::vector<TableShape>& shapes,
                const Json& caseFile) {
    const std::vector<const TableShape*> fitting =
        said != nullptr ? std::vector{said} : likeliestShapes(shapes, sheet, caseFile);
    if (fitting.empty()) return false;
    const TableShape& shape = *fitting.front();
    const Header header = findHeader(upright(sheet, shape, caseFile), shape, caseFile);
    const auto saysSomething = [&](const auto& matched) {
        return matched.second.column.holdsQuantities() || (shape.kind != nullptr && matched.second.column.key != "id");
    };
    return header.missing(shape).empty() &&
           (&shape == shapeNamed(shapes, sheet.name) || std::ranges::any_of(header.columns, saysSomething));
}

using EnteredSheets = std::vector<std::pair<const TableShape*, const Sheet*>>;

StatedValues enterSheet(Json& caseFile, const TableShape& shape, const Sheet& sheet, Spelling spelling, Notes& notes) {
    return importTable(caseFile, shape, tidied(sheet, shape, caseFile, ImportInto::OpenCase, notes), spelling,
                       usualSpelling(sheet, {}), notes);
}

/// Of two sheets such as Monday's and Tuesday's, the later must not have overruled the earlier.
void requireAgreement(const Json& caseFile, const CaseSchema& schema, const EnteredSheets& entered, Spelling spelling) {
    for (auto earlier = entered.begin(); earlier != entered.end(); ++earlier) {
        if (std::none_of(earlier + 1, entered.end(), [&](const auto& later) { return later.first == earlier->first; }))
            continue;
        Json again = caseFile;
        Notes saidBefore;
        enterSheet(again, *earlier->first, *earlier->second, spelling, saidBefore);
        respellReferences(again, schema);
        if (const Table changes = changedInputs(caseFile, again, schema); !changes.rows.empty())
            throw InputError(fmt::format("{}: {}: {} differs from that in a later sheet. Say which sheet is meant.",
                                         earlier->second->origin, cellText(changes.rows[0][0]),
                                         cellText(changes.rows[0][1])));
    }
}

}  // namespace

Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                const ImportOptions& options, Notes& notes) {
    const Spelling spelling = options.spelling;
    const Sheet* own = sheetNamed(sheets, "case");
    if (own == nullptr)
        throw InputError(
            origin +
            ": there is no table named \"case\", which a whole case needs. Export an example to see the tables.");
    const auto ownValue = [&](const char* key) {
        const bool isTurned = simplified(textBelow(*own, "format")) == "kind";
        return textBelow(isTurned ? own->turned() : *own, key);
    };
    const std::string format = ownValue("format");
    const auto version = format.empty() ? formatVersion : readNumber(format, '.');
    const Json head = {{"format", version ? jsonNumber(*version) : Json(format)}, {"kind", lowered(ownValue("kind"))}};
    const CaseSchema& schema = findSchema(head, own->origin);
    const std::vector<TableShape> shapes = shapesOf(schema);

    Json read = head;
    rememberColumns(read, shapes, options);
    std::vector<std::pair<const TableShape*, const Sheet*>> tables;
    std::map<char, SpellingClues> clues;
    for (const Sheet& sheet : sheets) {
        if (const TableShape* shape = shapeNamed(shapes, sheet.name)) {
            if (std::ranges::count(tables, shape, [](const auto& table) { return table.first; }) > 0)
                throw InputError(fmt::format("{}: another table is also named \"{}\"", sheet.origin, shape->name));
            tables.emplace_back(shape, &sheet);
            Notes saidLater;
            lookForClues(tidied(sheet, *shape, read, ImportInto::NewCase, saidLater), clues[sheet.separator]);
        } else if (&sheet != sheetNamed(sheets, layoutTable) && &sheet != sheetNamed(sheets, savedResultsTable) &&
                   !sheet.rows.empty()) {
            notes.push_back(
                fmt::format("{}: no table of a {} has this name, so it was left out.", sheet.origin, schema.kind));
        }
    }
    // Lists whose ids may head columns come before those that have such columns. The column names that the case
    // remembers come last, because they are about other files.
    std::ranges::sort(tables, {}, [&](const auto& table) {
        const TableShape& shape = *table.first;
        return std::tuple(shape.name.ends_with(columnNamesKey),
                          shape.kind == nullptr ? 0 : schema.lists.data() + schema.lists.size() - shape.kind, &shape);
    });
    const auto usualIn = [&](const Sheet& sheet) { return usualSpelling(sheet, clues[sheet.separator].spelling({})); };
    importUnits(read, shapes.front(), *own, spelling, usualIn(*own));
    for (const auto& [shape, sheet] : tables)
        importTable(read, *shape, tidied(*sheet, *shape, read, ImportInto::NewCase, notes), spelling, usualIn(*sheet),
                    notes);
    requireKnownColumns(read, shapes, options);
    respellReferences(read, schema);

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

std::string likeliestTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const std::vector<const TableShape*> fitting = likeliestShapes(shapes, sheet, caseFile);
    return fitting.size() == 1 ? fitting[0]->name : "";
}

bool holdsTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema) {
    return holdsTable(sheet, nullptr, shapesOf(schema), caseFile);
}

std::vector<Sheet> oneTableEach(const std::vector<Sheet>& sheets, const Json& caseFile, const CaseSchema& schema) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const auto isTable = [&](Sheet block) {
        block.name.clear();
        return block.rows.size() > 1 && holdsTable(block, nullptr, shapes, caseFile);
    };
    std::vector<Sheet> tables;
    for (const Sheet& sheet : sheets) std::ranges::move(splitIntoTables(sheet, isTable), std::back_inserter(tables));
    return tables;
}

StatedValues enterTables(Json& caseFile, const CaseSchema& schema, const std::vector<Sheet>& sheets,
                         const ImportOptions& options, Notes& notes) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const TableShape* said = shapeNamed(shapes, options.table);
    if (said == nullptr && !options.table.empty()) {
        std::vector<std::string> names;
        for (const TableShape& shape : shapes) names.push_back(shape.name);
        throw InputError(fmt::format("a {} has no table named \"{}\"; it has {}", schema.kind, options.table,
                                     fmt::join(names, ", ")));
    }
    requireKnownColumns(caseFile, shapes, options);
    rememberColumns(caseFile, shapes, options);
    const std::vector<Sheet> tables = said != nullptr ? sheets : oneTableEach(sheets, caseFile, schema);
    StatedValues stated;
    EnteredSheets entered;
    for (const Sheet& sheet : tables) {
        if (tables.size() > 1 && !holdsTable(sheet, said, shapes, caseFile)) {
            if (!sheet.rows.empty()) notes.push_back(sheet.origin + ": it holds no table that fits, and was left out.");
            continue;
        }
        const TableShape& shape = said != nullptr ? *said : shapeOf(sheet, shapes, caseFile);
        stated.merge(enterSheet(caseFile, shape, sheet, options.spelling, notes));
        entered.emplace_back(&shape, &sheet);
    }
    if (entered.empty())
        throw InputError(fmt::format("{}: no sheet holds a table of a {}", sheets.front().origin, schema.kind));
    respellReferences(caseFile, schema);
    requireAgreement(caseFile, schema, entered, options.spelling);
    // What was said of one table's columns does not hold for the others.
    for (const auto& [header, column] : options.columns)
        if (said == nullptr && entered.size() == 1) {
            nameColumn(caseFile, header, {}, {});
            nameColumn(caseFile, header, column, entered.front().first->name);
        }
    return stated;
}

}  // namespace crudeline
