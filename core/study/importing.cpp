#include "study/importing.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "refinery/planning/departures.h"
#include "schema/case_editing.h"
#include "schema/starting_values.h"
#include "schema/validation.h"
#include "study/editing.h"
#include "study/result.h"

namespace crudeline {
namespace {

/// Whether the sheet has a result table's name, and bare keys as its headings. Offers are an input too.
bool isResultTable(const Sheet& sheet) {
    if (!contains(resultTableNames(), sheet.name) || sheet.rows.empty()) return false;
    std::vector<std::string> headings;
    for (const auto& [column, cell] : sheet.rows[0].cells) headings.push_back(textIn(cell));
    return sheet.name == "offers" ? contains(headings, "break_even_premium") : headings[0] == lowered(headings[0]);
}

/// Leaves out a result's tables that were exported into the folder of the user's own.
std::vector<Sheet> withoutResultTables(const std::vector<Sheet>& sheets, Notes& notes) {
    std::vector<Sheet> own;
    std::vector<std::string> results;
    for (const Sheet& sheet : sheets) isResultTable(sheet) ? results.push_back(sheet.name) : own.push_back(sheet);
    if (own.empty() || !contains(results, "summary") || !contains(results, "breakdown")) return sheets;
    notes.push_back(fmt::format("These tables of a result were left out: {}.", fmt::join(results, ", ")));
    return own;
}

}  // namespace

Json withImportedTables(const Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options,
                        Notes& notes, std::vector<SheetPreview>* previews) {
    const CaseKind& kind = kindOf(caseFile, "the case");
    Json imported = caseFile;
    const StatedValues stated =
        importSheets(imported, kind.schema(), withoutResultTables(sheets, notes), options, notes, previews);
    kind.completeImport(caseFile, imported, stated, notes);
    if (malformedIn(checkAgainstSchema(imported, kind.schema())).empty())
        completeEdit(caseFile, imported, notes, stated);
    for (const auto& [list, id, column] : stated)
        if (const std::optional<ItemRef> ship =
                column == cancelledMark ? findNode(imported, kind.schema(), id) : std::nullopt)
            refinery::removeShips(imported, {*ship}, notes);
    return imported;
}

Json newCaseFor(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options) {
    std::map<std::string, Json> cases;
    std::multimap<std::ptrdiff_t, std::string, std::greater<>> kindsByTables;
    Answers::Options kinds;
    for (const CaseKind* kind : caseKinds()) {
        const CaseSchema& schema = kind->schema();
        const Json& blank = cases[schema.kind] = newCase(schema);
        kindsByTables.emplace(
            std::ranges::count_if(
                sheets, [&](const Sheet& sheet) { return !sheet.isHidden && holdsTable(sheet, blank, schema); }),
            schema.kind);
        kinds.push_back({schema.kind, "It is a " + schema.kind});
    }
    const auto most = kindsByTables.begin();
    if (most->first == 0)
        throw InputError(origin +
                         ": no sheet holds a table of a refinery or a field. It needs headers such as Tank and "
                         "Capacity, or Well and Cost.");
    const bool isClear = most->first > std::next(most)->first && !options.answers.to("kind");
    Json caseFile = cases.at(
        isClear ? most->second
                : options.answers.choose("kind", origin + ": its tables do not tell what kind of case it is", kinds));
    if (const std::string name = std::filesystem::path(origin).stem().string(); !name.empty() && isUtf8(name))
        caseFile["name"] = name;
    return caseFile;
}

std::vector<std::string> caseTableNames() {
    std::set<std::string> names{layoutTable, savedResultsTable};
    for (const CaseKind* kind : caseKinds())
        for (const TableShape& shape : shapesOf(kind->schema())) names.insert(shape.name);
    return {names.begin(), names.end()};
}

void requireNoFaults(const Json& caseFile, const std::string& fileName, Notes& notes, const Problems& before) {
    Problems faults;
    Notes omissions;
    for (const Problem& problem : findProblems(caseFile, kindOf(caseFile, fileName)))
        if (problem.isOmission || std::ranges::count(before, problem.message, &Problem::message) > 0)
            omissions.push_back("To mend before a solve: " + problem.message + ".");
        else
            faults.push_back(problem);
    if (!faults.empty()) throw InputError(fileName, faults);
    notes.insert(notes.end(), omissions.begin(), omissions.end());
}

}  // namespace crudeline
