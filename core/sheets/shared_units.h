#pragma once

#include "sheets/remarks.h"

/// Units that are stated once for many cells: in a row of their own, in a column of their own, or in a title.
namespace crudeline {

/// Moves a row of units into the header. Throws InputError if they contradict the header's own units.
void takeUnitRows(TidyTable& table);

/// Gives the cells of each row the unit that its column of units names.
void takeUnitColumn(TidyTable& table, const Json& caseFile, Notes& notes);

/// Applies a unit from a title, as in "Levels (bbl)" or "All costs in kNOK", to the columns of that dimension that have
/// no unit. Throws InputError if the effect on a column is ambiguous.
void takeTitleUnits(TidyTable& table, const std::vector<Remark>& remarks, const Json& caseFile, Notes& notes);

/// Adds to a column's unit what the titles and footnotes say of it, such as a time zone or the word "effective".
void takeTitleQualifiers(TidyTable& table, const std::vector<Remark>& remarks);

/// Whether the column's numbers can be converted from this unit.
bool unitFits(const std::string& unit, const ShapeColumn& column, const Json& caseFile);

}  // namespace crudeline
