#pragma once

#include <map>

#include "common/verdict.h"
#include "refinery/changes.h"
#include "refinery/schedule.h"

namespace crudeline::refinery {

/// A transfer that lies on a pipe, with what it carried.
struct Movement {
    Transfer transfer;
    int pipe = 0;
    Blend carried;     ///< Volumes.
    int position = 0;  ///< In the schedule.
};

/// The plant between two neighbouring times at which anything starts or ends.
struct Slice {
    Range time;
    std::vector<int> movements;  ///< Those that are under way.
    std::vector<Blend> stock;    ///< By tank, at the end of the slice.
    std::vector<Blend> feed;     ///< By CDU: the volumes processed within the slice.
};

/// A stretch in which the tanks that feed a CDU, and their rates, stay the same.
struct Run {
    Range time;
    std::map<int, double> rates;  ///< By tank.
    Blend first;                  ///< The rate of each crude as it starts. A running tank makes that drift.
    Blend last;

    double rate() const { return volumeOf(first); }
};

/// A schedule played against the rules. Of the solvers' code it shares only the case as read. It gives every number
/// that a user sees.
struct Replay {
    Verdict verdict;
    std::vector<Movement> movements;  ///< In order of their start.
    std::vector<Slice> slices;        ///< They cover the horizon.
    std::vector<std::optional<Range>>
        stays;  ///< By vessel: first start to last end, or to the horizon with cargo left.
    int changeovers = 0;
    std::vector<std::vector<Run>> runs = {};    ///< By CDU.
    std::vector<std::vector<Slug>> fills = {};  ///< By line, at the end.
    std::vector<Change> changes = {};
};

Replay replay(const Case& plant, const Schedule& schedule);

/// The value of a property in a blend, or NaN in an empty one.
double qualityOf(const Case& plant, const Blend& blend, int property);

/// Whether the run at time 0 may be older than that. It is, unless the case states another one with its age.
bool goesOnFromBefore(const Cdu& cdu, const Run& first);

/// What would be wrong with this transfer on this pipe in any schedule.
std::vector<std::string> faultsOfKept(const Case& plant, const Transfer& transfer, int pipe);

}  // namespace crudeline::refinery
