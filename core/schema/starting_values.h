#pragma once

#include "common/problems.h"
#include "schema/attributes.h"

/// What the window fills in for a new case, item or group of values. It is listed as assumed.
namespace crudeline {

Json newCase(const CaseSchema& schema);

/// Gives the item the starting values of its list, in the case's units. An optional value that cannot be converted to
/// those is left out.
void addStartingValues(Json& caseFile, const CaseSchema& schema, const ItemRef& item);

/// The same for one key: a group or a list that has a starter, or one of the case's own values.
void addStartingValue(Json& caseFile, const CaseSchema& schema, const ItemRef& item, const std::string& key);

}  // namespace crudeline
