#pragma once

#include <set>

#include "common/json.h"
#include "common/table.h"
#include "schema/attributes.h"

/// A well-formed case as a flat list of its values, for comparing two cases and for varying one.
namespace crudeline {

struct CaseValue {
    std::string path;   ///< "vessels/V2/arrival", as the command line takes it.
    std::string item;   ///< "vessel V2". Empty for the case's own values.
    std::string label;  ///< "Arrival (day)".
    Json::json_pointer place = Json::json_pointer();
    const Attribute* attribute;
};

/// The values that an import has stated, each as its list, its item's id and its column. A pipe's id is "from/to", and
/// the case's own values have neither list nor id.
using StatedValues = std::set<std::array<std::string, 3>>;

/// Each number, text, series and list of ids that the case states, and each limit that it lifts with null.
std::vector<CaseValue> valuesOf(const Json& caseFile, const CaseSchema& schema);

/// A row for each item that only one of the cases has, and for each value that differs in the others.
Table changedInputs(const Json& before, const Json& after, const CaseSchema& schema);

}  // namespace crudeline
