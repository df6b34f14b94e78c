#include "solvers/refinery/events/event_model.h"

#include "optim/contraction.h"
#include "optim/lagrangean.h"
#include "optim/milp.h"
#include "optim/outer_approximation.h"
#include "optim/presolve.h"
#include "optim/relaxation.h"
#include "refinery/replay/replay.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

TEST(EventModel, TheEventAverageReproducesTheDissertationsModel) {
    const Result result =
        solveUntil(example("dissertation-refinery"), -283.2, {{"events", 3}, {"event_average", true}, {"work", 200}});
    ASSERT_TRUE(result.plan);
    EXPECT_NEAR((*result.plan)["model_objective"].get<double>(), -281.86, 0.005 * 281.86);
}

TEST(EventModel, TheEventBoundStandsApartFromTheBoundOnEverySchedule) {
    const Result result =
        solve(example("lee1-margin"), {{"events", 3}, {"gap", 0.005}, {"method", "outer-approximation"}});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_EQ(result.findings.eventBound.value().events, 3);
    EXPECT_THAT(result.findings.eventBound.value().bound,
                testing::AllOf(testing::Ge(result.objective()), testing::Lt(result.bound)));
    EXPECT_GE(result.bound, 7975);
}

TEST(EventModel, ChoosesItsOwnNumberOfEvents) {
    EXPECT_GE(solveUntil(example("lee1-margin"), 7974.2, {{"method", "outer-approximation"}}).objective(), 7974.2);
}

TEST(EventModel, EachStepOfTheAlgorithmKeepsTheOptimum) {
    const Study study(example("lee1-margin"), "case");
    const refinery::ScaledPlant plant(study.file());
    optim::Model model = refinery::buildEventModel(plant, {.events = 3}).model;
    const auto best = optim::solveByOuterApproximation(
        model, {.seconds = 200, .gap = 0.005, .contraction = false, .lagrangeanCuts = false});
    ASSERT_TRUE(best.values);
    const auto expectItKept = [&](const char* step) { EXPECT_LE(model.violation(*best.values), 1e-6) << step; };

    const optim::Model withoutCuts = refinery::buildEventModel(plant, {.events = 3, .strengtheningCuts = false}).model;
    EXPECT_LE(withoutCuts.violation(*best.values), 1e-6);
    EXPECT_GT(optim::solveMilp(optim::relax(withoutCuts).model, {.nodes = 50}).bound, best.bound);
    ASSERT_TRUE(optim::propagateBounds(model));
    expectItKept("bounds by inspection");
    EXPECT_GT(optim::contractBounds(model, model.productVariables(), best.objective, 200).shrinkage, 0);
    expectItKept("bound contraction");

    optim::Relaxation relaxation = optim::relax(model);
    optim::Values lifted = *best.values;
    for (const optim::LiftedProduct& p : relaxation.products) lifted.push_back(lifted[p.first] * lifted[p.second]);
    const optim::LagrangeanCuts derived = optim::deriveLagrangeanCuts(relaxation.model, best.objective, 2, 10);
    EXPECT_THAT(derived.cuts, testing::Not(testing::IsEmpty()));
    for (const optim::Constraint& cut : derived.cuts) relaxation.model.add("cut", cut);
    EXPECT_LE(relaxation.model.violation(lifted), 1e-5);
    EXPECT_GE(derived.bound, best.objective - 1e-6);
}

TEST(EventModel, ItsSolutionsPassTheReplayUnderEveryRule) {
    int checked = 0;
    for (const int seed : upTo(6)) {
        const Study study(randomRefinery(seed), "case");
        const refinery::ScaledPlant plant(study.file());
        const refinery::EventModel events = refinery::buildEventModel(plant, {.events = 3});
        optim::solveByOuterApproximation(
            events.model,
            {.seconds = 5,
             .gap = 0.3,
             .contraction = false,
             .lagrangeanCuts = false,
             .patience = 1,
             .accept = [&](const optim::Values& values) {
                 const Verdict verdict =
                     refinery::replay(refinery::caseOf(study.checked()), events.scheduleOf(plant, values)).verdict;
                 EXPECT_TRUE(verdict.valid()) << seed << ": " << verdict.broken.front().message;
                 ++checked;
                 return true;
             }});
    }
    EXPECT_GE(checked, 4);
}

}  // namespace
}  // namespace crudeline::test
