#pragma once

#include "common/attributes.h"
#include "common/json.h"
#include "common/table.h"

namespace crudeline {

/// A well-formed case as flat tables: one for its own values, one for each list, and one for each nested list.
Tables caseTables(const Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
