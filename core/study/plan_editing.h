#pragma once

#include "study/solution.h"

/// A plan as rows that the user can change and lock: its transfers, or the investments of one scenario.
/// Each function needs a solution with a plan.
namespace crudeline {

const Attributes& planColumns(const Study& study);

/// A list of objects with those attributes.
Json planRows(const Solution& solution, int scenario);

/// A likely row for the item with this id, at this time or in this period. Throws InputError where there is none.
Json newPlanRow(const Solution& solution, int scenario, const std::string& id, double time);

/// The plan with one row replaced, deleted by a null `entry`, or added by a `row` past the last. Throws InputError.
///
/// In a field the change is made in all scenarios that cannot yet be told from this one, and unless it is a change of
/// rates, their rates are fitted to it.
Json withPlanRow(const Solution& solution, int scenario, int row, const Json& entry);

/// Whether the case keeps this row.
bool isKept(const Json& caseFile, const Json& row);

/// Each of these changes the case's `locks`.
void keepRow(Json& caseFile, const Json& row);
void forbidRow(Json& caseFile, const Json& row);
void releaseRow(Json& caseFile, const Json& row);
void releaseAll(Json& caseFile);

/// Keeps what the rows do before this time or period, and allows nothing else there. An unloading or a tank transfer
/// that is under way is kept whole; a CDU's feed is kept up to that time.
void freezeBefore(Json& caseFile, const Study& study, const Json& rows, double time);

}  // namespace crudeline
