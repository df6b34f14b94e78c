#pragma once

#include "kind/plan_row.h"
#include "refinery/replay/replay.h"

/// A schedule as rows that the user can change and lock.
namespace crudeline::refinery {

class TransferRow : public PlanRow {
public:
    explicit TransferRow(Transfer of, bool isUnloading = false) : transfer(std::move(of)), isUnloading_(isUnloading) {}

    Json cells() const override { return toJson(transfer); }
    Json dragged(Range from, Range to) const override;
    std::string itemIn(const std::string& column) const override;
    bool isKeptBy(const Json& lock) const override;
    bool isReleasedWith(const Json& lock) const override { return isKeptBy(lock); }
    Json keepingLock() const override;
    Json forbiddingLock() const override;

    const Transfer transfer;

private:
    bool isUnloading_;
};

/// Suggests a transfer from or to the item with this id, at this time. Throws InputError if the item has no pipe.
Transfer suggestTransfer(const Case& plant, const std::string& id, double time);

/// Returns the schedule with one row replaced. Null `cells` delete the row, and a `row` past the last adds one. Throws
/// InputError.
Schedule withTransfer(Schedule schedule, int row, const Json& cells);

/// Locks the transfers that start before this time. An unloading or a tank transfer that is under way then is kept
/// whole, and a CDU's feed is kept only up to this time.
void freezeSchedule(Json& caseFile, const Case& plant, const Replay& replay, double time);

}  // namespace crudeline::refinery
