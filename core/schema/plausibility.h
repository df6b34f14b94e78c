#pragma once

#include "schema/attributes.h"

namespace crudeline {

/// The attribute's plausible sizes in the case's units. Nothing where it has none, or those units are not known.
std::optional<Range> plausibleSizes(const Attribute& attribute, const Json& caseFile, const CaseSchema& schema);

/// Those of the case's property with this id, by its name and its unit.
std::optional<Range> plausibleQualities(const Json& caseFile, const std::string& id);

}  // namespace crudeline
