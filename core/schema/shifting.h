#pragma once

#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline {

/// How much of a plan has passed: a time, or a number of periods.
struct Elapsed {
    double amount = 0;
    double tolerance = 0;  ///< What ends no more than this after it has passed too.
};

/// The case counted from a later start, by the `ageing` of each attribute. Series lose their first periods, and spans
/// that have passed are dropped. The state of the plant or the field is left for the caller to set.
Json shifted(Json caseFile, const CaseSchema& schema, Elapsed elapsed);

/// The same for a list of items with these attributes.
Json shifted(const Json& items, const Attributes& attributes, Elapsed elapsed);

}  // namespace crudeline
