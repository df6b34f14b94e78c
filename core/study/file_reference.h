#pragma once

#include <string>

#include "common/json.h"

/// The attribute tables, written out for people and for editors.
namespace crudeline {

/// Returns the text of docs/case-files.md.
std::string caseFileReference();

/// Returns resources/case.schema.json, with the rules that JSON Schema can express. `crudeline-cli check` checks more.
Json caseFileSchema();

}  // namespace crudeline
