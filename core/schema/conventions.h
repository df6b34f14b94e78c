#pragma once

#include "common/problems.h"
#include "schema/attributes.h"

/// Textbook conventions simplify a model: for example, a well flows for the whole year in which it is drilled. A case
/// uses a convention if it states that value instead of the default. Each function needs a well-formed case.
namespace crudeline {

/// Returns a sentence for each convention that the case uses, such as "‘Shortest run’ is 0 for 2 CDUs; the default is 1
/// day."
std::vector<std::string> conventionsIn(const Json& caseFile, const CaseSchema& schema);

/// Replaces each convention with the default. A required attribute gets its starting value, which is listed as assumed.
void replaceConventions(Json& caseFile, const CaseSchema& schema);

}  // namespace crudeline
