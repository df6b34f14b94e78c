#pragma once

#include "common/table.h"
#include "schema/attributes.h"

namespace crudeline {

/// Converts a well-formed case, with its layout and saved results, to tables that importCase can read back.
Tables caseTables(const Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
