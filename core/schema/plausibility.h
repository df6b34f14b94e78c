#pragma once

#include "schema/attributes.h"

namespace crudeline {

/// Returns the attribute's plausible range in the case's units. Returns nothing if it has none, or the units are
/// unknown.
std::optional<Range> plausibleSizes(const Attribute& attribute, const Json& caseFile, const CaseSchema& schema);

/// Returns the plausible range of the property with this id, judged by its name and its unit.
std::optional<Range> plausibleQualities(const Json& caseFile, const std::string& id);

}  // namespace crudeline
