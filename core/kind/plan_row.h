#pragma once

#include <memory>

#include "common/json.h"
#include "common/numbers.h"

namespace crudeline {

/// One decision of a plan that the user can change and lock: a transfer, or an investment.
class PlanRow {
public:
    virtual ~PlanRow() = default;

    /// Its values, under the keys of its kind's `PlanFormat::columns`.
    virtual Json cells() const = 0;
    /// The same after its bar was moved or stretched.
    virtual Json dragged(Range from, Range to) const = 0;
    /// The id of the item that a click in this column points at.
    virtual std::string itemIn(const std::string& column) const = 0;
    /// Whether an edit to these cells ends up in this row, where rows do not keep their places.
    virtual bool standsFor(const Json& /*cells*/) const { return false; }

    /// Whether one of a case's `locks` is about this row.
    virtual bool isKeptBy(const Json& lock) const = 0;
    virtual bool isReleasedWith(const Json& lock) const = 0;
    /// Null where there is nothing to keep.
    virtual Json keepingLock() const = 0;
    virtual Json forbiddingLock() const = 0;
};
using PlanRows = std::vector<std::shared_ptr<const PlanRow>>;

bool isKept(const Json& caseFile, const PlanRow& row);

/// Each of these changes the case's `locks`.
void keepRow(Json& caseFile, const PlanRow& row);
void forbidRow(Json& caseFile, const PlanRow& row);
void releaseRow(Json& caseFile, const PlanRow& row);

}  // namespace crudeline
