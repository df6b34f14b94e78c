#pragma once

#include <deque>
#include <span>

#include "field/simulation/production.h"
#include "field/simulation/scaled_field.h"
#include "schema/rule_keys.h"
#include "solvers/field/annealing/design.h"

namespace crudeline::field {

/// The rules that the simulator follows.
RuleKeys simulatorKeys();

/// Lowers each size and deliverability to the other realisation's. Rates that are valid then are valid in both.
void keepWorstReserves(Case& worst, const Case& other);

/// One scenario's way through the periods. It is copied wherever an outcome becomes known.
struct Course {
    FieldState state;
    Design done;                  ///< What was really built, and when.
    std::vector<int> rigPlaces;   ///< -1 before a first placement.
    std::vector<int> actionable;  ///< By uncertainty: the period from which investments may depend on it.
    std::vector<int> orderGroup;  ///< By platform: the first of the scenarios that ordered it together.
    double spent = 0;             ///< Discounted, on wells and rigs.
    double earned = 0;            ///< Discounted.
    std::optional<Plan> plan;     ///< Its rig steps and rates, where they are recorded.
};

/// Carries out designs period by period, so that no rule is ever broken: a wish that cannot be met waits, and scenarios
/// that nothing has told apart follow the design of one of them.
class PolicySimulator {
public:
    explicit PolicySimulator(const ScaledField& field);

    /// Plays these scenarios, which must be all that share some history. `designs` and `courses` are by scenario.
    void play(std::span<int> scenarios, const std::vector<Design>& designs, std::vector<Course>& courses,
              bool record = false);

    /// The expected NPV. A platform is paid at the peak of all scenarios that ordered it together, and not at all where
    /// none of them uses it.
    double expectedValue(const std::vector<Course>& courses, bool adaptive);

    Policy toPolicy(const std::vector<Design>& designs, bool adaptive);

private:
    enum class Phase { Learning, Producing };

    void advance(std::span<int> scenarios, int period, Phase phase, int depth);
    /// Returns whether it split the scenarios on an outcome that has become known, and played each part to the end.
    bool splitOnNews(std::span<int> scenarios, int period, Phase phase, int depth);
    void orderPlatforms(Course& course, int scenario, int period, double& budget) const;
    void drillWells(Course& course, const Design& design, int period, double& budget);
    bool sendRig(Course& course, int well, int pipe, int period, double& budget);
    void produce(Course& course, std::span<int> scenarios, int period);
    void sizePlatforms(const std::vector<Course>& courses, bool adaptive);

    const ScaledField& field_;
    Course start_;
    std::vector<double> discounts_;
    std::vector<std::vector<int>> outcomes_;  ///< By scenario, then by uncertainty.
    bool hasHiddenReserves_ = false;          ///< Whether a well can flow before its reserves are known.
    Case cautious_;
    std::vector<int> kept_;  ///< Positions among a design's wishes.

    ProductionSimulator production_;
    std::deque<Course> stack_;
    const std::vector<Design>* designs_ = nullptr;
    std::vector<Course>* courses_ = nullptr;
    std::vector<int> due_, nextVisit_, slotsUsed_;
    std::vector<double> rigTime_;
    std::vector<std::vector<double>> sizes_;  ///< By platform, then by order group. Below 0 where it is not used.
};

}  // namespace crudeline::field
