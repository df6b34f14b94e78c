#pragma once

#include "schema/case_values.h"
#include "sheets/column_preview.h"
#include "sheets/tidy_table.h"

/// Enters sheets of the user's own into a case.
namespace crudeline {

/// The table that the sheet seems to be. Empty where its header fits none.
std::string likeliestTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema);

/// Whether it is more than a sheet of notes.
bool holdsTable(const Sheet& sheet, const Json& caseFile, const CaseSchema& schema);

/// What became of one table of a sheet.
struct SheetPreview {
    std::string name;
    std::string table = {};  ///< Empty where it was left out.
    ColumnPreview columns = {};
    Table changes = {};
    Notes notes = {};
    std::optional<InputError> refusal = {};
};

/// Enters what the sheets show, those that others refer to first. Of several, one that holds no table is left out.
/// Throws InputError, or with `previews` puts a sheet's refusal and its notes there, and goes on with the others.
StatedValues enterTables(Json& caseFile, const CaseSchema& schema, const std::vector<Sheet>& sheets,
                         const ImportOptions& options, Notes& notes, std::vector<SheetPreview>* previews = nullptr);

/// Enters one. What the user has said of its spelling counts first, then what its cells show, and last what is usual.
/// Throws InputError.
StatedValues enterTable(Json& caseFile, const CaseSchema& schema, const TableShape& shape, const TidyTable& table,
                        const ImportOptions& options, Notes& notes);

/// Gives a case without a start date the one that the user has answered, or a new case the only day that the sheets'
/// titles name. Throws InputError.
void takeStartDate(Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options, Notes& notes);

/// Throws InputError where the user has said to read a header as a column that no table has.
void requireKnownColumns(const Json& caseFile, const std::vector<TableShape>& shapes, const ImportOptions& options);

}  // namespace crudeline
