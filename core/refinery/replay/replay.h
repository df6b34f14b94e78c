#pragma once

#include <map>

#include "common/verdict.h"
#include "refinery/changes.h"
#include "refinery/schedule.h"

namespace crudeline::refinery {

/// A transfer that has been matched to a pipe, with the crude that it carried.
struct Movement {
    Transfer transfer;
    int pipe = 0;
    Blend carried;     ///< The volume of each crude.
    int position = 0;  ///< The transfer's position in the schedule.
};

/// The plant in the interval between two consecutive events, such as the start or the end of a transfer.
struct Slice {
    Range time;
    std::vector<int> movements;  ///< The movements that are under way.
    std::vector<Blend> stock;    ///< By tank, at the end of the slice.
    std::vector<Blend> feed;     ///< By CDU: the volumes processed within the slice.
};

/// A stretch in which the tanks that feed a CDU, and their rates, stay the same.
struct Run {
    Range time;
    std::map<int, double> rates;  ///< By tank.
    Blend first;  ///< The rate of each crude at the start of the run. A running tank makes it drift to `last`.
    Blend last;

    double rate() const { return volumeOf(first); }
    /// The line-up, sorted.
    std::vector<int> tanks() const;
};

/// The evaluation of a schedule against every rule. The replay shares no code with the solvers except the reading of
/// the case, and it gives every number that a user sees.
struct Replay {
    Verdict verdict;
    std::vector<Movement> movements;          ///< In order of their start.
    std::vector<Slice> slices;                ///< The slices cover the whole horizon.
    std::vector<std::optional<Range>> stays;  ///< By vessel: mooring to last end, or to the horizon with cargo left.
    int changeovers = 0;
    std::vector<std::vector<Run>> runs = {};    ///< By CDU.
    std::vector<std::vector<Slug>> fills = {};  ///< By line: the line fill at the end.
    std::vector<Change> changes = {};
    std::vector<double> slateVolumes = {};  ///< By entry of the slate: what is run.
};

Replay replay(const Case& plant, const Schedule& schedule);

/// When the vessel starts to pump, or infinity.
double firstStartIn(const Replay& replay, const Vessel& vessel);

/// What the vessel unloads or the lifting loads, by crude.
Blend carriedBy(const Case& plant, const Replay& replay, const Vessel& vessel);

/// Returns the value of a property in a blend, or NaN if the blend is empty.
double qualityOf(const Case& plant, const Blend& blend, int property);

/// Whether the first run may have started before time 0. This holds unless the case states a last run, with its age,
/// that has other tanks or another rate.
bool continuesLastRun(const Cdu& cdu, const Run& first);

inline Schedule transfersOf(const Replay& replay) {
    Schedule schedule;
    for (const Movement& movement : replay.movements) schedule.push_back(movement.transfer);
    return schedule;
}

/// Returns the violations that this transfer on this pipe would cause in any schedule.
std::vector<std::string> faultsOfKept(const Case& plant, const Transfer& transfer, int pipe);

}  // namespace crudeline::refinery
