#include <fmt/format.h>

#include "common/files.h"
#include "opening.h"
#include "schema/case_values.h"
#include "sheets/case_export.h"
#include "sheets/case_import.h"

namespace crudeline::cli {
namespace {

ImportOptions importOptions(const Arguments& arguments) {
    ImportOptions options{.codePage = arguments.codePage};
    if (!arguments.decimalMark.empty()) options.spelling.decimalPoint = arguments.decimalMark == "point" ? '.' : ',';
    if (!arguments.dayOrder.empty())
        options.spelling.dayOrder = arguments.dayOrder == "day-first" ? DayOrder::DayFirst : DayOrder::MonthFirst;
    return options;
}

Json withTables(const Study& study, const std::vector<Sheet>& sheets, const Arguments& arguments, Notes& notes) {
    Json caseFile = study.file();
    for (const Sheet& sheet : sheets) {
        if (sheet.rows.empty() && sheets.size() > 1) continue;
        const std::string table =
            arguments.table.empty() ? likeliestTable(sheet, caseFile, study.schema()) : arguments.table;
        caseFile = withImportedTable(std::move(caseFile), study.schema(), sheet, table,
                                     importOptions(arguments).spelling, notes);
    }
    const Study changed(caseFile, arguments.casePath);
    for (const auto& row : changedInputs(study.file(), changed.file(), study.schema()).rows)
        fmt::print("{}: {}: {} → {}\n", cellText(row[0]), cellText(row[1]), cellText(row[2]), cellText(row[3]));
    return caseFile;
}

}  // namespace

ExitStatus exportTables(const Arguments& arguments) {
    if (arguments.csvFolder.empty() && arguments.workbookPath.empty())
        throw InputError("export needs --csv DIR or --xlsx FILE");
    const Study study = openCase(arguments.casePath);
    requireWritable(arguments);
    if (arguments.resultPath.empty()) {
        const Tables tables = caseTables(study.file(), study.schema());
        writeTables(tables, arguments);
        if (!arguments.csvFolder.empty()) setAside(outdatedTables(tables, study.schema(), arguments.csvFolder));
        return success;
    }
    const JudgedResult result = judgeFile(study, arguments.resultPath);
    writeTables(result.played->tables(readFindings(result.file), {}), arguments);
    return printVerdict(study, result.verdict);
}

ExitStatus importTables(const Arguments& arguments) {
    requireWritable(arguments);
    const ImportOptions options = importOptions(arguments);
    Notes notes;
    Json caseFile;
    try {
        const std::vector<Sheet> sheets = readSheets(arguments.casePath, options, notes);
        caseFile =
            arguments.intoPath.empty()
                ? Study(importCase(sheets, arguments.casePath, schemaOf, options.spelling, notes), arguments.casePath)
                      .file()
                : withTables(openCase(arguments.intoPath), sheets, arguments, notes);
    } catch (const InputError&) {
        printNotes(notes);
        throw;
    }
    printNotes(notes);
    writeAtomically(arguments.outPath, formatJson(caseFile));
    fmt::print("Wrote {}\n", arguments.outPath);
    return success;
}

}  // namespace crudeline::cli
