#pragma once

#include <filesystem>
#include <functional>

#include "sheets/cell_reading.h"
#include "sheets/sheet.h"

namespace crudeline {

/// What the user says where a file cannot.
struct ImportOptions {
    Spelling spelling = {};
    std::string codePage = {};
};

/// The sheets of a workbook, a CSV file, or a folder of them. Throws InputError.
std::vector<Sheet> readSheets(const std::filesystem::path& path, const ImportOptions& options, Notes& notes);

/// The schema for a case file's `format` and `kind`. Throws InputError.
using SchemaFinder = std::function<const CaseSchema&(const Json& caseFile, const std::string& fileName)>;

/// A whole case, from tables that are named as caseTables names them. It is not yet validated. Throws InputError.
Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                Spelling spelling, Notes& notes);

/// The names of the tables that a case of this kind can take.
std::vector<std::string> tableNames(const CaseSchema& schema);

/// The table that the sheet seems to be. Empty where its header fits none.
std::string likeliestTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema);

/// The case with one table entered into it. Throws InputError.
Json withImportedTable(Json caseFile, const CaseSchema& schema, const Sheet& sheet, const std::string& table,
                       Spelling spelling, Notes& notes);

}  // namespace crudeline
