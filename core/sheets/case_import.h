#pragma once

#include <functional>

#include "schema/attributes.h"
#include "sheets/answers.h"

namespace crudeline {

/// The schema for a case file's `format` and `kind`. Throws InputError.
using SchemaFinder = std::function<const CaseSchema&(const Json& caseFile, const std::string& fileName)>;

/// Whether one of them is the table of a case's own values.
bool holdsWholeCase(const std::vector<Sheet>& sheets);

/// A whole case, from tables that are named as caseTables names them. What is hidden in them counts too. It is not yet
/// validated. Throws InputError.
Json importCase(const std::vector<Sheet>& sheets, const std::string& origin, const SchemaFinder& findSchema,
                ImportOptions options, Notes& notes);

}  // namespace crudeline
