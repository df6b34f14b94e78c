#include "field/replay/replay.h"
#include "solvers/field/annealing/policy_annealing.h"
#include "solvers/field/exact/full_model.h"
#include "solvers/field/model/piecewise_curve.h"
#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

using field::Policy;
using field::ScaledField;

/// With timing at the periods' starts. Every other one has a first curve that goes up and down.
Json fieldForTheTree(int seed) {
    Json file = std::array{randomBasin, randomProject, randomVenture}.at(seed % 3)(seed);
    for (int next = seed + 3000; member(file, "timing") == "continuous"; next += 3000) file = randomProject(next);
    Dice dice(seed);
    if (seed % 2 == 0 || member(file["reservoirs"][0], "curve").is_null()) return file;
    Json& curve = file["reservoirs"][0]["curve"] = Json::array();
    const bool gorRises = dice.oneIn(2);
    for (int produced = 0, gor = dice(0, 6); produced < 22;
         produced += dice(2, 7), gor = (gorRises ? gor : 0) + dice(0, 9))
        curve.push_back({{"produced", produced}, {"pressure", dice(60, 220) - produced}, {"gor", 0.1 * gor}});
    return file;
}

Policy annealed(const ScaledField& scaled, int seed) {
    return field::annealPolicy(scaled, field::idlePolicy(scaled, true), {200, 100.0 + 10 * seed, 1, seed});
}

/// Fixes the wells as in the policy, and leaves each rate some room around its own.
void narrowAround(const ScaledField& scaled, const Policy& policy, Dice& dice, field::FieldModel& built) {
    const double room = 0.02 * dice(0, 4) * dice(0, 8);
    for (const field::ScenarioPath& path : built.paths) {
        const field::Plan& plan = policy.plans[path.scenario];
        for (const int t : upTo(scaled.periods))
            for (const int w : indices(scaled.wells)) {
                const auto drillsIt = [&](const field::RigStep& step) {
                    return step.period <= t && contains(step.wells, w);
                };
                const bool isDrilled = scaled.wells[w].drilledFrom || std::ranges::any_of(plan.steps, drillsIt);
                built.model.add("drilled",
                                equal(drilled(*path.investments[t + 1], scaled.wells[w]), isDrilled ? 1 : 0));
                const double rate = plan.rates[w][t];
                built.model.addWithin("rate", path.flows[t + 1]->rate[w],
                                      {rate - room * dice(0, 2) - 1e-7, rate + room * dice(0, 2) + 1e-7});
            }
    }
}

TEST(FieldTree, NoEnvelopeCutsOffAPolicyHoweverNarrowItsRangesAre) {
    int close = 0;
    for (const int seed : upTo(70)) {
        SCOPED_TRACE(seed);
        const ScaledField scaled(fieldForTheTree(seed));
        const Policy policy = annealed(scaled, seed);
        const double value = field::valueOf(scaled, policy);
        if (!std::isfinite(value)) continue;
        field::FieldModel built = field::buildFieldModel(
            scaled, {.scenarios = field::allScenarios(scaled), .poolsRigs = seed % 4 < 2, .hasEnvelopes = true});
        Dice dice(seed);
        narrowAround(scaled, policy, dice, built);
        const double bound = optim::branchByPrimalDual(built.model, {}, {200, [&] { return value - 1; }},
                                                       {.pauseAfter = 200, .mostBoundChanges = 12})
                                 .bound();
        EXPECT_GE(bound, value - 1e-4);
        close += value > 1 && bound < 1.05 * value ? 1 : 0;
    }
    EXPECT_GE(close, 20);
}

TEST(FieldTree, ItsPartsTogetherBoundTheOptimumAfterTheirNodesHaveBeenHandedOn) {
    int close = 0;
    for (const int seed : upTo(20)) {
        SCOPED_TRACE(seed);
        const ScaledField scaled(seed % 2 == 0 ? randomField(seed) : fieldForTheTree(seed / 2));
        const double incumbentValue = field::valueOf(scaled, annealed(scaled, seed));
        const auto exact = field::solveFullModel(scaled, true, {.seconds = 0.3, .incumbentValue = incumbentValue});
        const double optimum = exact.policy ? field::valueOf(scaled, *exact.policy) : incumbentValue;
        if (!std::isfinite(optimum)) continue;
        double bound = -infinity;
        for (const int first : upTo(3)) {
            const field::FullModelOptions part{.seconds = 200,
                                               .incumbentValue = optimum - 1,
                                               .firstRevealing = first,
                                               .orLater = first == 2,
                                               .accept = [](const Policy&) { return false; }};
            optim::Frontier tree =
                field::branchOnRelaxation(scaled, true, part, {}, {.pauseAfter = 200, .mostBoundChanges = 12});
            tree.join(field::branchOnRelaxation(scaled, true, part, tree.splitOff(2),
                                                {.pauseAfter = 200, .mostBoundChanges = 40}));
            bound = std::max(bound, tree.bound());
        }
        EXPECT_GE(bound, optimum - 1e-4);
        close += optimum > 1 && bound < 1.1 * optimum ? 1 : 0;
    }
    EXPECT_GE(close, 5);
}

TEST(FieldTree, TheHighestLagIsThatOfAFineGrid) {
    for (const int seed : upTo(50)) {
        Dice dice(seed);
        field::Reservoir reservoir;
        for (int produced = 0; produced < 20; produced += dice(1, 6))
            reservoir.curve.push_back({1.0 * produced, 0, 0.1 * dice(0, 30)});
        const field::PiecewiseCurve gor(reservoir, &field::CurvePoint::gor);
        const Range produced{0.5 * dice(0, 12), 0.5 * dice(12, 30)};
        const double step = 0.3 * dice(0, 25);
        const double slope = 0.2 * dice(-5, 5);
        double highest = -infinity;
        for (const int i : upTo(3001)) {
            const double at = std::lerp(produced.low, produced.high, i / 3000.0);
            highest = std::max(highest, gor.lag(at, step) - slope * at);
        }
        EXPECT_THAT(gor.highestLag(produced, step, slope) - highest,
                    testing::AllOf(testing::Ge(-1e-9), testing::Le(0.1)))
            << seed;
    }
}

TEST(FieldTree, TenWellsUnderAGasLimitAreBoundedOnOneCoreAndOnTwo) {
    constexpr double bestKnown = 1799.91;
    for (const int threads : {1, 2}) {
        const Result result = solve(hardCase("basin-10"), {{"gap", 0.06}, {"threads", threads}, {"work", 60}});
        EXPECT_LE(result.bound, 1.06 * bestKnown) << threads;
        EXPECT_GE(result.bound, bestKnown) << threads;
    }
}

}  // namespace
}  // namespace crudeline::test
