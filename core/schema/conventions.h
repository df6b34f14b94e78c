#pragma once

#include "common/problems.h"
#include "schema/attributes.h"

/// The textbook's conventions simplify a model, as when a well flows for all of the year in which it is drilled. A case
/// carries one where it states that value in place of the default. Each function needs a well-formed case.
namespace crudeline {

/// A sentence for each convention that the case carries, such as "‘Shortest run’ is 0 for 2 CDUs; the default is 1
/// day."
std::vector<std::string> conventionsIn(const Json& caseFile, const CaseSchema& schema);

/// Replaces each by the default. A required value gets its starting value, which is listed as assumed.
void replaceConventions(Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
