#pragma once

#include <span>

#include "refinery/case.h"

namespace crudeline::refinery {

/// The penalties that a solve charges for changes to the issued schedule. They are in the case's money, but nobody pays
/// them. Adding or dropping a transfer costs a share of the value of an average transfer, and costs more the sooner the
/// transfer starts. Moving a transfer by the length of an average transfer costs as much as dropping it. Doubling its
/// volume costs half as much.
class ChangePenalties {
public:
    ChangePenalties(const Case& plant, double stayClose);
    explicit ChangePenalties(const Case& plant) : ChangePenalties(plant, plant.stayClose) {}

    struct Flow {
        Range time;
        double volume;
    };
    /// The penalty per unit by which the start, the end or the volume differs from an issued transfer.
    struct Slopes {
        double start;
        double end;
        double volume;
    };

    bool areFree() const { return unit_ == 0; }
    /// Whether the issued schedule extends past this time.
    bool covers(double time) const { return time < issuedUntil_ * (1 - 1e-6); }
    double ofAddingOrDropping(double start) const;
    /// Returns the penalties for changing this transfer. If a horizon cut it off, its end and volume may change for
    /// free.
    Slopes slopesAt(const Flow& issued) const;
    double ofChanging(const Flow& issued, const Flow& now) const;

    /// Finds the cheapest pairing of the issued and the present transfers on one route. Both must be in order of time.
    /// Returns for each of `now` its position in `issued`, or -1.
    std::vector<int> match(std::span<const Flow> issued, std::span<const Flow> now) const;

private:
    double horizon_;
    double issuedUntil_ = 0;
    double meanDuration_ = 0;
    double unit_ = 0;
};

/// The smallest changes that a reader of the schedule would notice: a shift as a share of the horizon, and a change of
/// volume as a share of the transfer's volume.
inline constexpr double leastShift = 2e-5;
inline constexpr double leastResizing = 5e-4;

/// One transfer that differs from the issued schedule. An added transfer has no `issued`, and a dropped one has no
/// `now`.
struct Change {
    std::optional<Transfer> issued;
    std::optional<Transfer> now;
    double price = 0;

    const Transfer& either() const { return now ? *now : *issued; }
    double time() const { return std::min(either().start, issued ? issued->start : infinity); }
};

/// Returns the changes in order of time. Transfers after the end of the issued schedule do not count as changes.
std::vector<Change> changesFromIssued(const Case& plant, Schedule schedule);

double priceOf(const std::vector<Change>& changes);

/// Returns the time at which the last issued transfer ends, or the horizon if that is earlier.
double endOfIssued(const Case& plant);

/// Removes all flow after this time from the schedule.
Schedule cutOffAt(Schedule schedule, double time);

}  // namespace crudeline::refinery
