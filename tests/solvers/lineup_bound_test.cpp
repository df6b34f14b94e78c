#include "refinery/replay/replay.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/bound/balance_bound.h"
#include "solvers/refinery/bound/lineups.h"
#include "solvers/refinery/sequence/transfers.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using refinery::ScaledPlant;

TEST(LineupBound, ListsEveryOrderOnceOrNone) {
    const ScaledPlant plant(example("lee1-margin"));
    // Either tank begins, and up to two changeovers fall into three periods in 1 + 3 + 6 ways.
    EXPECT_EQ(refinery::allLineupOrders(plant, 3, 20).size(), 20);
    EXPECT_TRUE(refinery::allLineupOrders(plant, 3, 19).empty());
    const ScaledPlant blending(changed(example("lee1-margin"), {{"/cdus/0/max_tanks", 2}}));
    EXPECT_EQ(refinery::allLineupOrders(blending, 1, 100).size(), 3 * (1 + 2 + 4));
}

TEST(LineupBound, ProvesThePublishedOptimumOfLeeProblemThree) {
    const double bound = refinery::lineupBound(ScaledPlant(example("lee3-margin")), 300);
    EXPECT_GE(bound, 8544.89);
    EXPECT_LE(bound, 8545.4);
}

TEST(LineupBound, ClaimsNothingWhereChangeoversAreFreeOrACduStops) {
    const Json lee = example("lee1-margin");
    EXPECT_EQ(refinery::lineupBound(ScaledPlant(withMember(lee, "max_changeovers", nullptr)), 100), infinity);
    const Json outages = Json::array({Json::array({2, 3})});
    EXPECT_EQ(refinery::lineupBound(ScaledPlant(changed(lee, {{"/cdus/0/outages", outages}})), 100), infinity);
}

TEST(LineupBound, ForgivesAStartingBlendWhatTheReplayDoes) {
    // CT1 has to feed first, and its limit is 0.025.
    const Json plant =
        changed(example("lee1-margin"), {{"/crudes/2/properties/key", 0.0250002}, {"/tanks/3/initial/D", 0}});
    EXPECT_GT(refinery::lineupBound(ScaledPlant(plant), 100), 0);
}

TEST(LineupBound, IsNeverBelowAScheduleOfARandomPlant) {
    int compared = 0;
    for (const auto generator : {randomRefinery, randomPlant, randomSteadyPlant})
        for (const int seed : upTo(13)) {
            const Study study(withMember(generator(seed), "max_changeovers", 1 + seed % 2), "case");
            const ScaledPlant plant(study.file());
            if (!refinery::suitsLineupBound(plant)) continue;
            double best = -infinity;
            const auto judge = [&](const refinery::ScoredSequence& scored) {
                const Verdict verdict = study.judge(refinery::toJson(refinery::toSchedule(plant, scored.sequence)));
                if (verdict.valid()) best = std::max(best, verdict.objective());
                return verdict.valid();
            };
            refinery::anneal(plant, {}, {.seconds = 200, .movesPerLeg = 40, .seed = seed, .onImprovement = judge});
            if (best == -infinity) continue;
            const double bound = refinery::lineupBound(plant, 2);
            EXPECT_GE(bound, best - 1e-3) << seed;
            compared += std::isfinite(bound) ? 1 : 0;
        }
    EXPECT_GE(compared, 5);
}

}  // namespace
}  // namespace crudeline::test
