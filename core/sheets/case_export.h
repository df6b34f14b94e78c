#pragma once

#include "common/table.h"
#include "schema/attributes.h"

namespace crudeline {

/// A well-formed case, with its layout and saved results, as tables that importCase turns back into it.
Tables caseTables(const Json& caseFile, const CaseSchema& schema);

/// The CSV files of an earlier export to this folder that these tables do not replace. An import would take them in.
std::vector<std::filesystem::path> outdatedTables(const Tables& tables, const CaseSchema& schema,
                                                  const std::filesystem::path& folder);

/// Renames each to name.csv.old. Throws InputError.
void setAside(const std::vector<std::filesystem::path>& files);

}  // namespace crudeline
