#pragma once

#include "common/json.h"

/// The names that assays give to the properties of a crude.
namespace crudeline {

/// Returns the property's id and every other name that may head its column.
std::vector<std::string> namesOfProperty(const std::string& id, const Json& caseFile);

/// Whether a column with this name and unit looks like a crude property that the case does not have yet.
bool seemsAProperty(const std::string& name, const std::string& unit);

/// Whether this is a property that nearly every plant limits: API gravity, sulfur or TAN.
bool isUsualProperty(const std::string& name);

}  // namespace crudeline
