#include <fmt/format.h>

#include "common/saving.h"
#include "common/text.h"
#include "opening.h"
#include "sheets/case_export.h"
#include "sheets/files/sheet_files.h"
#include "study/importing.h"
#include "study/migration.h"

namespace crudeline::cli {
namespace {

ImportOptions importOptions(const Arguments& arguments) {
    ImportOptions options{.table = arguments.table};
    if (!arguments.decimalMark.empty()) options.spelling.decimalPoint = arguments.decimalMark == "point" ? '.' : ',';
    if (!arguments.dayOrder.empty())
        options.spelling.dayOrder = arguments.dayOrder == "day-first" ? DayOrder::DayFirst : DayOrder::MonthFirst;
    for (const std::string& said : arguments.columns) {
        const size_t sign = said.rfind('=');
        if (sign == std::string::npos || sign == 0 || sign + 1 == said.size() || !isUtf8(said))
            throw InputError(
                fmt::format("--column takes HEADER=COLUMN in UTF-8, such as Stand=level, not \"{}\"", said));
        options.columns.emplace_back(trimmed(said.substr(0, sign)), trimmed(said.substr(sign + 1)));
    }
    return options;
}

std::vector<Sheet> chosenSheets(const Arguments& arguments, Notes& notes) {
    std::vector<Sheet> sheets = readSheets(arguments.casePath, arguments.codePage, notes);
    if (arguments.sheet.empty()) return sheets;
    std::vector<std::string> names;
    for (const Sheet& sheet : sheets)
        if (folded(names.emplace_back(sheet.name)) == folded(arguments.sheet)) return {sheet};
    throw InputError(fmt::format("{}: it shows no sheet named \"{}\"; it has {}", arguments.casePath, arguments.sheet,
                                 fmt::join(names, ", ")));
}

Json importedCase(const Arguments& arguments, Notes& notes) {
    const ImportOptions options = importOptions(arguments);
    const std::vector<Sheet> sheets = chosenSheets(arguments, notes);
    if (arguments.intoPath.empty()) {
        Json caseFile = readCaseTables(sheets, arguments.casePath, options, notes);
        requireNoFaults(caseFile, arguments.casePath, notes);
        return caseFile;
    }
    const Json before = openDraft(arguments.intoPath, notes);
    const CaseKind& kind = kindOf(before, arguments.intoPath);
    Json after = withImportedTables(before, sheets, options, notes);
    requireNoFaults(after, arguments.casePath, notes, findProblems(before, kind));
    const Table changes = changedInputs(before, after, kind.schema());
    for (const auto& row : changes.rows)
        fmt::print("{}: {}: {} → {}\n", cellText(row[0]), cellText(row[1]), cellText(row[2]), cellText(row[3]));
    if (changes.rows.empty()) notes.push_back(arguments.casePath + ": it changes nothing.");
    return after;
}

ExitStatus exportCase(const Arguments& arguments) {
    Notes notes;
    const Json caseFile = readCaseFile(arguments.casePath, &notes);
    requireNoFaults(caseFile, arguments.casePath, notes);
    printNotes(notes);
    requireWritable(arguments);
    const CaseSchema& schema = schemaOf(caseFile, arguments.casePath);
    const Tables tables = caseTables(caseFile, schema);
    writeTables(tables, arguments);
    if (!arguments.csvFolder.empty()) setAside(outdatedTables(tables, schema, arguments.csvFolder));
    return success;
}

}  // namespace

ExitStatus exportTables(const Arguments& arguments) {
    if (arguments.csvFolder.empty() && arguments.workbookPath.empty())
        throw InputError("export needs --csv DIR or --xlsx FILE");
    if (arguments.resultPath.empty()) return exportCase(arguments);
    const Study study = openCase(arguments.casePath);
    requireWritable(arguments);
    const JudgedResult result = judgeFile(study, arguments.resultPath, arguments);
    writeTables(result.played->tables(result.findings, {}), arguments);
    return printVerdict(study, result.verdict);
}

ExitStatus importTables(const Arguments& arguments) {
    requireWritable(arguments);
    Notes notes;
    Json caseFile;
    try {
        caseFile = importedCase(arguments, notes);
    } catch (const InputError&) {
        printNotes(notes);
        throw;
    }
    printNotes(notes);
    if (const CaseKind& kind = kindOf(caseFile, arguments.casePath); findProblems(caseFile, kind).empty())
        printWarnings(kind.findSlips(caseFile), arguments.outPath);
    writeAtomically(arguments.outPath, formatJson(caseFile));
    fmt::print("Wrote {}\n", arguments.outPath);
    return success;
}

}  // namespace crudeline::cli
