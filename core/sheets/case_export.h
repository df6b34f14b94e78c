#pragma once

#include "common/table.h"
#include "schema/attributes.h"

namespace crudeline {

/// A well-formed case, with its layout and saved results, as tables that importCase turns back into it.
Tables caseTables(const Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
