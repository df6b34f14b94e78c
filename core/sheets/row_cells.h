#pragma once

#include "sheets/cell_reading.h"
#include "sheets/tidy_table.h"

namespace crudeline {

/// All that the reading of one table depends on.
struct TableImport {
    const CaseSchema& schema;
    const TableShape& shape;
    const TidyTable& table;
    const ImportOptions& options;
    Spelling spelling;
};

/// Goes through the cells of a table's rows. It gives each note, refusal and question the name of its cell.
class RowCells {
public:
    RowCells(const TableImport& import, const Json& caseFile, Notes& notes);
    RowCells(const RowCells&) = delete;
    RowCells& operator=(const RowCells&) = delete;

    using Use = std::function<void(const MatchedColumn&, const SheetCell&)>;

    /// Calls `read` for each row that has a cell in a known column.
    void forEachRow(const std::function<void()>& read);
    /// Calls `use` for each cell of that row with this role.
    void forEach(ShapeColumn::Role role, const Use& use);

    const Sheet::Row& row() const { return *row_; }
    int column() const { return column_; }

    /// The value of the cell at hand, once its size has been held against what is plausible and against the `former`
    /// one. `property` is the one that it is of, if any.
    double checked(double value, const Attribute& attribute, const Json& former, const std::string& property = {});

    CellReader reader;

private:
    const TableImport& import_;
    const Json& case_;
    Notes& notes_;
    Notes cellNotes_;
    std::set<std::string> noted_;
    std::map<std::pair<const Attribute*, std::string>, std::optional<Range>> plausible_;
    const Sheet::Row* row_ = nullptr;
    int column_ = -1;
};

}  // namespace crudeline
