#pragma once

#include "common/json.h"
#include "common/problems.h"
#include "schema/attributes.h"

namespace crudeline {

/// Checks everything that the attribute tables define: keys, types, ranges, ids, references and pipes.
Problems checkAgainstSchema(const Json& caseFile, const CaseSchema& schema);

/// What is wrong with an item, worded without the item's name.
struct Cause {
    Cause(std::string text) : words(std::move(text)) {}  // NOLINT(google-explicit-constructor): a cause is its words.
    Cause(const char* text) : words(text) {}             // NOLINT(google-explicit-constructor)

    std::string words;
    bool isOmission = false;
};
using Causes = std::vector<Cause>;

inline Cause omission(Cause cause) {
    cause.isOmission = true;
    return cause;
}

Problem problemWith(const Json& caseFile, const CaseSchema& schema, const ItemRef& item, const Cause& cause);

/// `tank "ST1"`, or `pipe "V1" → "ST1"`: how messages name an item.
std::string describeItem(const Json& caseFile, const CaseSchema& schema, const ItemRef& item);

}  // namespace crudeline
