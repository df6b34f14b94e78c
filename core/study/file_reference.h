#pragma once

#include <string>

#include "common/json.h"

/// The attribute tables, written out for people and for editors.
namespace crudeline {

/// docs/case-files.md.
std::string caseFileReference();

/// resources/case.schema.json. It holds what JSON Schema can say; `crudeline-cli check` checks more.
Json caseFileSchema();

}  // namespace crudeline
