#pragma once

#include "common/json.h"
#include "common/problems.h"
#include "schema/attributes.h"

namespace crudeline {

/// Checks all that the attribute tables can tell: keys, types, ranges, ids, references and pipes.
Problems checkAgainstSchema(const Json& caseFile, const CaseSchema& schema);

/// `tank "ST1"`, or `pipe "V1" → "ST1"`: how messages name an item.
std::string describeItem(const Json& caseFile, const CaseSchema& schema, const ItemRef& item);

}  // namespace crudeline
