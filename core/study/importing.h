#pragma once

#include "sheets/case_import.h"
#include "sheets/sheet_entering.h"
#include "study/study.h"

namespace crudeline {

/// The case with the sheets entered, and with what follows from them, such as a new ship's pipes. It is not yet
/// validated. Needs a well-formed case. Throws InputError, but for what `previews` takes.
Json withImportedTables(const Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options,
                        Notes& notes, std::vector<SheetPreview>* previews = nullptr);

/// An empty case of the kind whose tables the sheets hold, for them to be entered into. Throws InputError, which names
/// `origin`.
Json newCaseFor(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options);

/// Of all the tables that a case of any kind may have. An import of their folder would take each in.
std::vector<std::string> caseTableNames();

/// Why an import has left the case as it was.
inline constexpr const char* changesNothingWords =
    "it changes nothing: the case has each of its values already, or no known column holds one";

/// Lets a case through that is only unfinished, with a note for each omission. Throws InputError for any other problem,
/// unless the case had it `before`.
void requireNoFaults(const Json& caseFile, const std::string& fileName, Notes& notes, const Problems& before = {});

}  // namespace crudeline
