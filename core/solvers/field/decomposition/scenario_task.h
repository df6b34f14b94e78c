#pragma once

#include "field/simulation/scaled_field.h"
#include "solvers/search/task.h"

/// The sub-problems of the decomposition. All is in the units of the scaled field.
namespace crudeline::field {

/// What one scenario should get at least, to take its bound below that of its first LP.
inline constexpr double usefulSeconds = 0.05;

/// A solution of a scenario's relaxed model.
struct ScenarioOption {
    double npv = 0;
    std::vector<double> commitments;  ///< How much of each it makes.
};

struct ScenarioAnswer {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
    Range value;         ///< From that of a valid plan, where one is known, to a bound.
    Json plan;           ///< Null where none was found.
    std::vector<ScenarioOption> options = {};
};
using ScenarioAnswers = std::vector<ScenarioAnswer>;

/// Each scenario with perfect information.
struct WaitAndSeeTask {
    std::vector<int> scenarios;

    static constexpr const char* name = "wait and see";
    using Answer = ScenarioAnswers;
};

/// Each scenario paying for its commitments, with the rigs pooled.
struct LagrangeanScenariosTask {
    std::vector<int> scenarios;
    std::vector<std::vector<double>> multipliers = {};  ///< For each of them, by commitment.
    std::vector<double> incumbentValue = {};            ///< For each of them: its best value is no lower.
    double slack = 0;                                   ///< It stops this close to the best value.
    /// Wells that are drilled in part loosen the bound by a few percent, and make it many times quicker.
    bool wholeWells = false;

    static constexpr const char* name = "Lagrangean scenarios";
    using Answer = ScenarioAnswers;
};

ScenarioAnswers solveWaitAndSee(const ScaledField& field, const WaitAndSeeTask& task,
                                const search::TaskContext& context);
ScenarioAnswers solveWithMultipliers(const ScaledField& field, bool adaptive, const LagrangeanScenariosTask& task,
                                     const search::TaskContext& context);

}  // namespace crudeline::field
