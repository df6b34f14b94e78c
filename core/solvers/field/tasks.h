#pragma once

#include "optim/frontier.h"
#include "solvers/search/task.h"
#include "study/study.h"

/// The sub-problems of a field, but for those of the decomposition. Money is the user's.
namespace crudeline::field {

struct AnnealingTask {
    bool adaptive = true;
    Json start;        ///< A policy, or null to start from nothing.
    double moves = 0;  ///< With none, the start's branches are solved in CBC instead.
    double temperature = 0;
    double polishFrom = -infinity;      ///< A policy that is worth less is not polished.
    double incumbentValue = -infinity;  ///< The value of the best policy so far.

    std::vector<int> surveyLimits = {};
    static constexpr const char* name = "annealing";
    struct Answer {
        double value = -infinity;
        double simulated = -infinity;  ///< Before polishing.
    };
};

struct FullModelTask {
    bool adaptive = true;
    double incumbentValue = -infinity;
    std::optional<int> firstRevealing = {};

    static constexpr const char* name = "full model";
    /// From the best value to the bound.
    using Answer = Range;
};

/// One core's turn on the tree that bounds a field.
struct TreeTask {
    /// As in Scope.
    struct Revealing {
        std::optional<int> firstRevealing = {};
        bool orLater = false;
    };
    Revealing revealing;
    optim::Frontier nodes;  ///< In the units of the scaled field.
    double incumbentValue = -infinity;
    double pauseAfter = infinity;  ///< These two as in `optim::WorkLimits`.
    double pauseBelow = -infinity;
    int share = 0;  ///< It reports its bound as this part of so many.
    int shares = 1;

    /// More would take too long to send.
    static constexpr size_t mostBoundChanges = 200'000;
    static constexpr const char* name = "tree";
    using Answer = optim::Frontier;
};

/// The investments that are best for average values, with the best rates in each scenario.
struct AveragePlanTask {
    double incumbentValue = -infinity;

    static constexpr const char* name = "average plan";
    struct Answer {
        Range value;
        bool isProven = false;  ///< Whether they are proven best for those values.
    };
};

/// The case with an appraisal forbidden, or kept in its first period.
struct AppraisalTask {
    int appraisal = 0;
    bool isMade = false;
    std::vector<Json> starts;  ///< The best policy, then others to anneal from. Null is for nothing, in a small case.
    double incumbentValue = -infinity;
    static constexpr const char* name = "appraisal";

    struct Answer {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
        Range value;
        Json plan = {};
    };
};

search::TaskTable fieldTasks(const Study& study);

}  // namespace crudeline::field
