#pragma once

#include "sheets/answers.h"
#include "sheets/header_matching.h"

namespace crudeline {

/// A sheet brought into one form: a row for each item or entry, each column given once, and each with its unit.
struct TidyTable {
    Header header;
    Sheet body;  ///< The rows below the header.
    std::string scope =
        {};  ///< Stands before a header in the subject of a question, where an import has several sheets.

    /// 'levels.csv, row 2, column B (level)'. Without a column, that of the row.
    std::string cellName(const Sheet::Row& row, int column) const;
    std::string subjectOf(int column) const;
};

/// What a table is read for. In a whole case every name is new, so fewer rows can be told to be no items.
enum class ImportInto { NewCase, OpenCase };

/// Throws InputError where the sheet has no header that fits, or gives a column twice.
TidyTable tidied(const Sheet& sheet, const TableShape& shape, const Json& caseFile, ImportInto into,
                 const Answers& answers, Notes& notes);

}  // namespace crudeline
