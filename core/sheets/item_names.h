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

    /// Returns the id that is meant, or nullopt if the name matches no item or several equally well.
    std::optional<std::string> find(const std::string& written) const;

private:
    std::set<std::string> ids_;
    std::multimap<std::string, std::string> byLooseName_;
};

/// Corrects the spelling of each reference that matches an item's id only loosely.
void respellReferences(Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
