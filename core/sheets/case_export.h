#pragma once

#include "common/table.h"
#include "schema/attributes.h"

namespace crudeline {

/// A well-formed case, with its layout and saved results, as tables that importCase turns back into it.
Tables caseTables(const Json& caseFile, const CaseSchema& schema);

/// Of all the tables that a case of this kind may have.
std::vector<std::string> caseTableNames(const CaseSchema& schema);

}  // namespace crudeline
