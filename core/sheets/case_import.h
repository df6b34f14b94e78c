#pragma once

#include <functional>

#include "schema/case_values.h"
#include "sheets/number_spelling.h"

namespace crudeline {

/// What the user says where a file cannot.
struct ImportOptions {
    Spelling spelling = {};
    std::string table = {};  ///< Which one the sheets are. Empty where their headers are to tell.
    std::vector<std::pair<std::string, std::string>> columns = {};  ///< Headers, and what each is to be read as.
};

/// The schema for a case file's `format` and `kind`. Throws InputError.
using SchemaFinder = std::function<const CaseSchema&(const Json& caseFile, const std::string& fileName)>;

/// A whole case, from tables that are named as caseTables names them. It is not yet validated. Throws InputError.
Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                const ImportOptions& options, Notes& notes);

/// The table that the sheet seems to be. Empty where its header fits none.
std::string likeliestTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema);

/// Whether it is more than a sheet of notes.
bool holdsTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema);

/// The same sheets, with one for each table where a sheet has several.
std::vector<Sheet> oneTableEach(const std::vector<Sheet>& sheets, const Json& caseFile, const CaseSchema& schema);

/// Enters the sheets into the case. Of several, those that hold no table are left out. Throws InputError.
StatedValues enterTables(Json& caseFile, const CaseSchema& schema, const std::vector<Sheet>& sheets,
                         const ImportOptions& options, Notes& notes);

}  // namespace crudeline
