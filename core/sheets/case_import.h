#pragma once

#include <functional>

#include "schema/attributes.h"
#include "sheets/answers.h"

namespace crudeline {

/// The schema for a case file's `format` and `kind`. Throws InputError.
using SchemaFinder = std::function<const CaseSchema&(const Json& caseFile, const std::string& fileName)>;

/// Whether one of the sheets is the table of a case's top-level values.
bool holdsWholeCase(const std::vector<Sheet>& sheets);

/// Reads a whole case from tables that are named as caseTables names them, including hidden cells. The case is not yet
/// validated. Throws InputError.
Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                ImportOptions options, Notes& notes);

}  // namespace crudeline
