#pragma once

#include "common/problems.h"
#include "common/table.h"
#include "schema/case_values.h"

/// A starting value is a guess that the window has filled in. The case lists each one with its number under `assumed`.
/// A value stops being assumed once it differs from that number, even if it was changed in a spreadsheet or a text
/// editor. Each function needs a well-formed case.
namespace crudeline {

std::vector<CaseValue> assumedValues(const Json& caseFile, const CaseSchema& schema);
/// The JSON pointers to the same values.
std::set<std::string> assumedPlaces(const Json& caseFile, const CaseSchema& schema);

/// The JSON pointer to an item in its case file.
Json::json_pointer placeOf(const ItemRef& item);

/// Whether the value lies at or below this place.
bool liesUnder(const CaseValue& value, const Json::json_pointer& place);

/// Lists each number at or below these places as assumed.
void markAssumed(Json& caseFile, const CaseSchema& schema, const std::vector<Json::json_pointer>& places);

/// Removes the chosen values from the list of assumed values, and also removes all stale entries.
void confirmAssumed(Json& caseFile, const CaseSchema& schema, const std::function<bool(const CaseValue&)>& isChosen);

/// Removes the stale entries: those whose item is gone, or whose value has changed.
void dropStaleAssumed(Json& caseFile, const CaseSchema& schema);

/// Calls `rename`, which may rename items but must not move them, and keeps their values listed as assumed.
void keepingAssumed(Json& caseFile, const CaseSchema& schema, const std::function<void()>& rename);

/// Confirms what an import has stated, and removes each starting value that the user's own data have superseded.
void settleAssumed(Json& caseFile, const CaseSchema& schema, const StatedValues& stated, Notes& notes);

/// A table with a row for each assumed value.
Table assumedTable(const Json& caseFile, const CaseSchema& schema);
/// Appends the table of assumed values to a result's tables, unless it is empty.
Tables withAssumedTable(Tables tables, const Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
