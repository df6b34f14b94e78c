#pragma once

#include "sheets/case_import.h"
#include "sheets/sheet_import.h"
#include "study/study.h"

namespace crudeline {

/// Returns the case with the sheets imported and with the changes that follow, such as a new ship's pipes. The case
/// must be well formed, and the result is not yet validated. Throws InputError, except for errors that go into
/// `previews`.
Json withImportedTables(const Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options,
                        Notes& notes, std::vector<SheetPreview>* previews = nullptr);

/// Returns an empty case of the kind that the sheets describe, ready for their import. Throws an InputError that names
/// `origin`.
Json newCaseFor(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options);

/// Returns the name of every table that a case of any kind can have. Importing a folder reads each file with such a
/// name.
std::vector<std::string> caseTableNames();

/// The message for an import that leaves the case unchanged.
inline constexpr const char* changesNothingWords =
    "it changes nothing: the case has each of its values already, or no known column holds one";

/// Accepts a case that is merely incomplete, with a note for each omission. Throws InputError for any other problem,
/// unless that problem is in `before`.
void requireNoFaults(const Json& caseFile, const std::string& fileName, Notes& notes, const Problems& before = {});

}  // namespace crudeline
