#pragma once

#include <filesystem>

#include "sheets/case_import.h"

/// Every file is read through these functions. They convert files from earlier releases to the current format, so no
/// other code needs to know an earlier format.
namespace crudeline {

/// Converts a case of format 1, and the cases of its saved results. Values that they leave out get the textbook
/// conventions, and saved plans are kept. If a corrected rule changes the meaning of the case, the proven figures move
/// under `superseded` and are marked out of date. Any other input, even one that is not a case, is returned unchanged.
Json migrated(Json caseFile);

/// Reads a case file and converts it to the current format. The case is not yet validated. Throws InputError.
Json readCaseFile(const std::filesystem::path& path, Notes* notes = nullptr);

/// Reads a result for the case at `casePath`. `path` may also be a case file with a saved plan. Throws InputError.
Json readResultFile(const std::filesystem::path& path, const std::filesystem::path& casePath);

/// Reads a whole case from its tables and converts it to the current format. The case is not yet validated. Throws
/// InputError.
Json readCaseTables(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options,
                    Notes& notes);

}  // namespace crudeline
