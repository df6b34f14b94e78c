#pragma once

#include <filesystem>

#include "sheets/case_import.h"

/// The door through which every file enters. What an earlier release saved is turned into the present format here, and
/// nothing behind it knows of an earlier one.
namespace crudeline {

/// A case of format 1 gets the textbook's conventions wherever it is silent, and so do the cases of its kept runs. Its
/// saved plans stay. Where a corrected rule changes what the case means, the figures that were proven are moved under
/// `superseded` and marked out of date. Anything else, also what is no case at all, is returned as it is.
Json migrated(Json caseFile);

/// A case file in the present format. It is not yet validated. Throws InputError.
Json readCaseFile(const std::filesystem::path& path, Notes* notes = nullptr);

/// A result of the case in that other file, or a case file that stands for its saved plan. Throws InputError.
Json readResultFile(const std::filesystem::path& path, const std::filesystem::path& casePath);

/// A whole case from its tables, in the present format. It is not yet validated. Throws InputError.
Json readCaseTables(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options,
                    Notes& notes);

}  // namespace crudeline
