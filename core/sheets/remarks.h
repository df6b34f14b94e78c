#pragma once

#include <limits>

#include "sheets/tidy_table.h"

/// The text around a table that may say how its numbers are meant.
namespace crudeline {

/// A title, a section heading, a footnote or the name of a sheet.
struct Remark {
    std::string text;
    bool isFootnote = false;
    int firstColumn = 0;  ///< A section heading speaks only of the columns from this one to `lastColumn`.
    int lastColumn = std::numeric_limits<int>::max();

    bool covers(int column) const { return firstColumn <= column && column <= lastColumn; }
    /// Whether the text has brackets or the word "in", as in "All costs in kNOK".
    bool mayStateUnit() const;
    bool saysMoneyIsNominal() const;
};

/// Removes the header and the rows above it from the table's body, and returns the remarks, the nearest first.
/// Footnotes and the sheet's name count only in an import into an open case.
std::vector<Remark> takeRemarks(TidyTable& table, ImportInto into);

}  // namespace crudeline
