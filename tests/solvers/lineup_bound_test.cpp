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

TEST(LineupBound, IsNeverBelowAScheduleOfARandomPlant) {
    int compared = 0;
    for (const auto generator : {randomRefinery, randomPlant, randomSteadyPlant})
        for (const int seed : upTo(13)) {
            const Study study(withMember(generator(seed), "max_changeovers", 1 + seed % 2), "case");
            const ScaledPlant plant(study.file());
            const double bound = refinery::lineupBound(plant, 2);
            if (bound == infinity) continue;
            const auto check = [&](const refinery::ScoredSequence& scored) {
                const Verdict verdict = study.judge(refinery::toJson(refinery::toSchedule(plant, scored.sequence)));
                EXPECT_TRUE(!verdict.valid() || verdict.objective() <= bound + 1e-3) << seed;
                return verdict.valid();
            };
            const auto best =
                refinery::anneal(plant, {}, {.seconds = 200, .movesPerLeg = 40, .seed = seed, .onImprovement = check})
                    .best;
            compared += best ? 1 : 0;
        }
    EXPECT_GE(compared, 9);
}

}  // namespace
}  // namespace crudeline::test
