#pragma once

#include "sheets/cell_reading.h"
#include "sheets/tidy_table.h"

namespace crudeline {

/// Everything that is needed to read one table.
struct TableImport {
    const CaseSchema& schema;
    const TableShape& shape;
    const TidyTable& table;
    const ImportOptions& options;
    LocaleFormat spelling;
};

/// Iterates over the cells of a table's rows, and adds the cell's location to each note, error and question.
class RowCells {
public:
    RowCells(const TableImport& import, const Json& caseFile, Notes& notes);
    RowCells(const RowCells&) = delete;
    RowCells& operator=(const RowCells&) = delete;

    using Use = std::function<void(const MatchedColumn&, const SheetCell&)>;

    /// Calls `read` for each row that has a cell in a known column.
    void forEachRow(const std::function<void()>& read);
    /// Calls `use` for each cell of the current row whose column has this role.
    void forEach(ShapeColumn::Role role, const Use& use);

    const Sheet::Row& row() const { return *row_; }
    int column() const { return column_; }

    /// Checks the current cell's value against the plausible range and the `former` value, and returns it, rescaled if
    /// the user says so. `property` names the crude property that the value belongs to, if any.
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
