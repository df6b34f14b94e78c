#pragma once

#include <map>
#include <set>

#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline {

/// Finds an item by a name that may differ from its own in letter case, in spaces or in how its accents are composed.
class ItemNames {
public:
    ItemNames(const Json& caseFile, const std::vector<std::string>& lists);

    /// The id that is meant. Nothing where it fits none, or several alike.
    std::optional<std::string> find(const std::string& written) const;

private:
    std::set<std::string> ids_;
    std::multimap<std::string, std::string> byLooseName_;
};

/// Gives each reference that names no item the spelling of the one that it means.
void respellReferences(Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
