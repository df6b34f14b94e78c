#pragma once

#include "common/json.h"

/// The names that assays give to the properties of a crude.
namespace crudeline {

/// Its id, and all else that may head its column.
std::vector<std::string> namesOfProperty(const std::string& id, const Json& caseFile);

/// Whether a column with this name and unit holds a property, though the case has none of that name.
bool seemsAProperty(const std::string& name, const std::string& unit);

/// Whether it is one that nearly every plant limits: API gravity, sulfur or TAN.
bool isUsualProperty(const std::string& name);

}  // namespace crudeline
