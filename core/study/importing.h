#pragma once

#include "sheets/case_import.h"
#include "study/study.h"

namespace crudeline {

/// The case with the sheets entered, and with what follows from them, such as a new ship's pipes. It is not yet
/// validated. Needs a well-formed case. Throws InputError.
Json withImportedTables(const Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options,
                        Notes& notes);

/// Lets a case through that is only unfinished, with a note for each omission. Throws InputError for any other problem,
/// unless the case had it `before`.
void requireNoFaults(const Json& caseFile, const std::string& fileName, Notes& notes, const Problems& before = {});

}  // namespace crudeline
