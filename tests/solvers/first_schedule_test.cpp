#include "common/random.h"
#include "refinery/replay/replay.h"
#include "run/supervisor.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/dispatch/dispatch.h"
#include "solvers/refinery/sequence/transfers.h"
#include "solvers/search/process_pool.h"
#include "solvers/worker/worker.h"
#include "study/roll_forward.h"
#include "support/cases.h"

/// A plant that has a schedule gets one within five units of work on one core.
namespace crudeline::test {
namespace {

/// The solve has the default length of a minute, so that its tasks are as long as a user's.
bool hasScheduleInTime(const Json& plant, int seed) {
    const Study study(withMember(plant, "solver", {{"work", 60}, {"threads", 1}, {"seed", seed}}), "case");
    search::ProcessPool workers(1, defaultWorkerProgram(), study.file());
    bool hasPlan = false;
    const auto publish = [&](const Message& message) {
        hasPlan = hasPlan || std::holds_alternative<message::Plan>(message);
    };
    return runSearch(study, workers, publish, [&] { return hasPlan; }).work <= 5 && hasPlan;
}

TEST(FirstSchedule, FilledLinesAndRunsUnderWayHaveOneOnEverySeed) {
    for (const char* name : {"filled-lines", "runs-under-way"})
        for (const int seed : Span(1, 11))
            EXPECT_TRUE(hasScheduleInTime(hardCase(name), seed)) << name << ", seed " << seed;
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
        const RollOptions roll{.at = Random(seed).between(0.02, 0.9) * plant["horizon"].get<double>(),
                               .frozen = seed % 4 == 0 ? 0.5 : 0};
        const Json next = rolledForward({study, whole, study->evaluate(*whole.plan)}, roll);
        ASSERT_THAT(brokenRules(next, next["result"]), testing::IsEmpty()) << seed;
        EXPECT_TRUE(hasScheduleInTime(withMember(withMember(next, "result", nullptr), issuedKey, nullptr), seed))
            << seed << next.dump();
        ++rolled;
    }
    EXPECT_GE(rolled, 16);
}

TEST(FirstSchedule, OnManyCoresItsCancelledTasksDoNotEndTheSearch) {
    const Result result = solve(example("coastal-10"), {{"threads", 16}, {"work", 6}});
    EXPECT_EQ(result.stoppedBy, StopReason::WorkLimit);
    EXPECT_THAT(result.history, testing::Contains(testing::Field(&ProgressPoint::foundBy, "annealing")));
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
