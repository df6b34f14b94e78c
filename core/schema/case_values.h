#pragma once

#include <set>

#include "common/json.h"
#include "common/table.h"
#include "schema/attributes.h"

/// A well-formed case as a flat list of its values, for comparing two cases and for varying one.
namespace crudeline {

struct CaseValue {
    std::string path;   ///< The path as the command line takes it: "vessels/V2/arrival".
    std::string item;   ///< "vessel V2". Empty for the case's own values.
    std::string label;  ///< "Arrival (day)".
    Json::json_pointer place = Json::json_pointer();
    const Attribute* attribute;
};

/// The values that an import has stated, each as its list, its item's id and its column. A pipe's id is "from/to", and
/// the case's own values have neither list nor id.
using StatedValues = std::set<std::array<std::string, 3>>;

/// Lists each number, text, series and list of ids that the case states, and each limit that it lifts with null.
std::vector<CaseValue> valuesOf(const Json& caseFile, const CaseSchema& schema);

/// Compares two cases. The table has a row for each added or removed item, and for each changed value of the other
/// items.
Table changedInputs(const Json& before, const Json& after, const CaseSchema& schema);

}  // namespace crudeline
