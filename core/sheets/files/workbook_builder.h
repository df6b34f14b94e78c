#pragma once

#include "sheets/files/sheet.h"

namespace crudeline {

/// A range of rows or columns, counted from 0.
struct IndexRange {
    int first = 0;
    int length = 1;
};

/// Collects cells from the reader of any format, and builds the sheets as a user sees them. Hidden cells are marked,
/// and a merged cell is repeated across its range. Rows and columns count from 0.
class WorkbookBuilder {
public:
    /// The limit on the rows and on the columns of a sheet. Readers need not count further.
    static constexpr int farthest = 1 << 24;

    WorkbookBuilder(std::string file, Notes& notes) : file_(std::move(file)), notes_(notes) {}

    const std::string& file() const { return file_; }
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(file_ + ": " + cause); }
    /// Adds a note, unless the same note was already added.
    void note(const std::string& words);
    /// Counts unpacked bytes, and throws InputError once they exceed the limit.
    void spend(size_t bytes);

    void startSheet(const std::string& name, bool isHidden);
    void add(int row, int column, SheetCell cell);
    /// Returns the cell to add for the cached result of a formula. Libraries that cannot calculate store 0 or an empty
    /// text, so a result that `mayBePlaceholder` is trusted only if another formula in the workbook has a real result.
    SheetCell formulaResult(int row, int column, SheetCell result, bool mayBePlaceholder);
    void hideRows(IndexRange rows) { hiddenRows_.push_back(rows); }
    void hideColumns(IndexRange columns) { hiddenColumns_.push_back(columns); }
    void merge(IndexRange rows, IndexRange columns);

    std::vector<Sheet> finish();

private:
    struct PlacedCell {
        std::pair<int, int> place;
        SheetCell cell;
    };

    void repeatMergedCells();
    void endSheet();
    void trustDoubtfulResults();

    std::string file_;
    Notes& notes_;
    std::vector<Sheet> sheets_;
    int sheetCount_ = 0;
    size_t unpacked_ = 0;
    size_t cellCount_ = 0;
    std::vector<std::pair<int, PlacedCell>> doubtfulResults_;  ///< Each result is paired with its sheet's index.
    bool hasCalculated_ = false;

    std::vector<PlacedCell> cells_;
    std::vector<IndexRange> hiddenRows_;
    std::vector<IndexRange> hiddenColumns_;
    std::vector<std::pair<IndexRange, IndexRange>> merged_;
};

/// Stands for a formula that no program has calculated.
SheetCell uncalculatedFormula();

}  // namespace crudeline
