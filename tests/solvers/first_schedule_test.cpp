#include "common/random.h"
#include "refinery/replay/replay.h"
#include "run/supervisor.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/dispatch/dispatch.h"
#include "solvers/refinery/sequence/transfers.h"
#include "study/roll_forward.h"
#include "support/cases.h"

/// A plant that has a schedule gets one within five units of work on one core.
namespace crudeline::test {
namespace {

std::shared_ptr<const Json> firstScheduleOf(const Json& plant, int seed) {
    std::stop_source stop;
    const auto onProgress = [&](const Result& result) {
        if (result.plan) stop.request_stop();
    };
    const Json settings = {{"work", 5}, {"threads", 1}, {"seed", seed}};
    return supervise(Study(withMember(plant, "solver", settings), "case"), {.onProgress = onProgress}, stop.get_token())
        .plan;
}

TEST(FirstSchedule, FilledLinesAndRunsUnderWayHaveOneOnEverySeed) {
    for (const char* name : {"filled-lines", "runs-under-way"})
        for (const int seed : Span(1, 11))
            EXPECT_TRUE(firstScheduleOf(hardCase(name), seed)) << name << ", seed " << seed;
}

TEST(FirstSchedule, RandomPlantsThatAreRolledAndStrippedOfTheirPlanHaveOne) {
    int rolled = 0;
    for (const int seed : upTo(24)) {
        const Json plant = seed % 3 == 0   ? randomRefinery(seed)
                           : seed % 3 == 1 ? randomPlant(seed)
                                           : randomSteadyPlant(seed);
        const Result whole = solve(plant, {{"work", 0.4}, {"threads", 1}, {"gap", 0.01}});
        if (!whole.plan) continue;
        const auto study = std::make_shared<const Study>(plant, "case");
        const Roll roll{.at = Random(seed).between(0.02, 0.9) * plant["horizon"].get<double>(),
                        .frozen = seed % 4 == 0 ? 0.5 : 0};
        const Json next = rolledForward({study, whole, study->evaluate(*whole.plan)}, roll);
        ASSERT_THAT(brokenRules(next, next["result"]), testing::IsEmpty()) << seed;
        EXPECT_TRUE(firstScheduleOf(withMember(withMember(next, "result", nullptr), issuedKey, nullptr), seed))
            << seed << next.dump();
        ++rolled;
    }
    EXPECT_GE(rolled, 16);
}

TEST(FirstSchedule, TheRulesOfThumbKnowRunsUnderWayKeptTransfersAndRunningGauges) {
    const Json keep = {{"action", "keep"}, {"from", "TH"}, {"to", "U"}, {"start", 2}, {"end", 5}, {"volume", 270}};
    const Json running = twoTanks({{"/tanks/0/running_gauge", true},
                                   {"/tanks/0/capacity", 300},
                                   {"/tanks/0/initial/L", 200},
                                   {"/pipes/1", {{"from", "TH"}, {"to", "TL"}, {"rate", {0, 400}}}}});
    for (const Json& plant : {hardCase("runs-under-way"), twoTanks({{"/locks/0", keep}}), running})
        EXPECT_THAT(brokenRules(plant, refinery::toJson(refinery::dispatch(refinery::ScaledPlant(plant), 1, 1))),
                    testing::IsEmpty())
            << plant["name"];
}

TEST(FirstSchedule, ABriefPieceOfAKeptRunHidesNoStepInTheRate) {
    const Json file = hardCase("kept-start");
    const refinery::ScaledPlant plant(file);
    int offered = 0;
    const auto judge = [&](const refinery::ScoredSequence& scored) {
        const std::set<std::string> broken = brokenRules(file, refinery::toJson(toSchedule(plant, scored.sequence)));
        EXPECT_TRUE(broken.empty() || !scored.violations.empty()) << testing::PrintToString(broken);
        ++offered;
        return broken.empty();
    };
    for (const int seed : upTo(60))
        refinery::anneal(plant, {}, {.seconds = 0.3, .seed = seed, .stopsAtFirst = true, .onImprovement = judge});
    EXPECT_GE(offered, 50);
}

}  // namespace
}  // namespace crudeline::test
