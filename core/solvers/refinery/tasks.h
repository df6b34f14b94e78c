#pragma once

#include "refinery/replay/replay.h"
#include "solvers/refinery/plant/scaled_plant.h"
#include "solvers/search/task.h"
#include "study/study.h"

/// The sub-problems of a refinery. Money is the user's.
namespace crudeline::refinery {

struct BalanceBoundTask {
    static constexpr const char* name = "balance bound";
    using Answer = double;
};

struct LineupBoundTask {
    double incumbentValue = 0;  ///< The objective of a schedule, or minus infinity.

    static constexpr const char* name = "line-up bound";
    using Answer = double;
};

struct AnnealingTask {
    Json start;  ///< A schedule, or null to start from nothing.
    double temperature = 0;
    double movesPerLeg = 0;
    std::vector<int> avoidedPatterns;
    bool dispatches = false;    ///< In place of nothing, it starts from a schedule that rules of thumb build.
    bool stopsAtFirst = false;  ///< It wants any schedule soon, and not a good one.

    static constexpr const char* name = "annealing";
    /// Its best schedule, or else the one that violates least.
    struct Answer {
        Json plan;
        double violation = 0;
        double objective = 0;
        int pattern = 0;
        int moves = 0;
        std::vector<Conflict> conflicts = {};
    };
};

/// Anneals one window of time in a schedule.
struct WindowTask {
    Json start;
    Range window;
    double temperature = 0;
    double movesPerLeg = 0;

    static constexpr const char* name = "window";
    using Answer = AnnealingTask::Answer;
};

/// Looks among the schedules that are as good as this one for steadier rates, fewer transfers and earlier unloading.
struct TidyingTask {
    Json start;

    static constexpr const char* name = "tidying";
    /// The moves that it tried.
    using Answer = int;
};

/// Solves the case with one input or another eased, to learn what is in the way of a schedule.
struct DiagnosisTask {
    Json nearest;  ///< The schedule that violates least.
    std::vector<Conflict> symptoms;
    bool isProvenImpossible = false;

    static constexpr const char* name = "causes";
    /// Empty where none of them is.
    using Answer = std::vector<Conflict>;
};

struct EventModelTask {
    int events = 0;

    static constexpr const char* name = "event model";
    /// From the best value to the bound for that many events.
    using Answer = Range;
};

search::TaskTable refineryTasks(const Study& study);

/// What ranks a valid schedule: its worth, less a trifle for each thing that is untidy.
double meritOf(const ScaledPlant& scaled, const Replay& evaluated);

}  // namespace crudeline::refinery
