#pragma once

#include "sheets/files/sheet.h"

namespace crudeline {

/// Rows or columns, counted from 0.
struct Stretch {
    int first = 0;
    int length = 1;
};

/// Takes cells from the reader of any format, and makes of them what a user sees: it marks what is hidden, and repeats
/// a merged cell wherever it reaches. Rows and columns count from 0.
class WorkbookBuilder {
public:
    /// No sheet has more rows or columns, and no reader need count further.
    static constexpr int farthest = 1 << 24;

    WorkbookBuilder(std::string file, Notes& notes) : file_(std::move(file)), notes_(notes) {}

    const std::string& file() const { return file_; }
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(file_ + ": " + cause); }
    /// Once, however often it is said.
    void note(const std::string& words);
    /// Counts what is unpacked against the limit.
    void spend(size_t bytes);

    void startSheet(const std::string& name, bool isHidden);
    void add(int row, int column, SheetCell cell);
    /// For the stored result of a formula. Libraries that cannot calculate store 0 or an empty text, so a result that
    /// `mayBePlaceholder` counts only where another formula has one that is none. Returns the cell to add.
    SheetCell formulaResult(int row, int column, SheetCell result, bool mayBePlaceholder);
    void hideRows(Stretch rows) { hiddenRows_.push_back(rows); }
    void hideColumns(Stretch columns) { hiddenColumns_.push_back(columns); }
    void merge(Stretch rows, Stretch columns);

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
    std::vector<std::pair<int, PlacedCell>> doubtfulResults_;  ///< Each with its sheet.
    bool hasCalculated_ = false;

    std::vector<PlacedCell> cells_;
    std::vector<Stretch> hiddenRows_;
    std::vector<Stretch> hiddenColumns_;
    std::vector<std::pair<Stretch, Stretch>> merged_;
};

/// Stands for a formula that no program has calculated.
SheetCell uncalculatedFormula();

}  // namespace crudeline
