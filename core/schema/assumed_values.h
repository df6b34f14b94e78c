#pragma once

#include "common/problems.h"
#include "common/table.h"
#include "schema/case_values.h"

/// A starting value is a guess that the window has filled in. The case lists each under `assumed`, with its number, so
/// a value that is changed anywhere, also in a spreadsheet or a text editor, is no longer assumed. Each function needs
/// a well-formed case.
namespace crudeline {

std::vector<CaseValue> assumedValues(const Json& caseFile, const CaseSchema& schema);

/// The place of an item in its case file.
Json::json_pointer placeOf(const ItemRef& item);

/// Whether the value lies at or below this place.
bool liesUnder(const CaseValue& value, const Json::json_pointer& place);

/// Lists each number at or below these places as assumed.
void markAssumed(Json& caseFile, const CaseSchema& schema, const std::vector<Json::json_pointer>& places);

/// Takes the chosen values off the list, and with them each entry that no longer counts.
void confirmAssumed(Json& caseFile, const CaseSchema& schema, const std::function<bool(const CaseValue&)>& isChosen);

/// Takes off the list each entry whose item has gone, or whose value has changed.
void dropStaleAssumed(Json& caseFile, const CaseSchema& schema);

/// Makes a change that renames items and moves none, and lets their assumed values follow.
void keepingAssumed(Json& caseFile, const CaseSchema& schema, const std::function<void()>& rename);

/// Confirms what an import has stated, and removes each starting value that the user's own data have superseded.
void settleAssumed(Json& caseFile, const CaseSchema& schema, const StatedValues& stated, Notes& notes);

/// A row for each assumed value.
Table assumedTable(const Json& caseFile, const CaseSchema& schema);
/// The tables of a result, and after them that one, unless it is empty.
Tables withAssumedTable(Tables tables, const Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
