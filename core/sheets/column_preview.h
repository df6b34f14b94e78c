#pragma once

#include "schema/attributes.h"
#include "sheets/files/sheet.h"

/// How the columns of a sheet would be read, for the user to check and to correct.
namespace crudeline {

struct ColumnReading {
    std::string header;
    std::string example;  ///< The column's first cell.
    std::string key;      ///< Empty if the column is not recognised.
    std::string unit;
};

struct ColumnChoice {
    std::string key;
    std::string label;
};

struct ColumnPreview {
    std::vector<ColumnReading> columns;
    std::vector<ColumnChoice> choices;
};

/// Returns an empty preview if the schema has no such table.
ColumnPreview previewColumns(const Sheet& sheet, const std::string& table, const Json& caseFile,
                             const CaseSchema& schema);

}  // namespace crudeline
