#include "refinery/replay/replay.h"
#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/bound/balance_bound.h"
#include "solvers/refinery/dispatch/dispatch.h"
#include "solvers/refinery/sequence/transfers.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

/// Each is a published value, or close to that in docs/benchmark.md.
struct KnownValue {
    const char* name;
    double atLeast;
};

class ReferenceRefinery : public testing::TestWithParam<KnownValue> {};

TEST_P(ReferenceRefinery, ReachesItsKnownValueUnderAValidBound) {
    const Study study(example(GetParam().name), "case");
    const Result result = solveUntil(study.file(), GetParam().atLeast);
    ASSERT_GE(result.objective(), GetParam().atLeast);
    EXPECT_TRUE(study.judge(*result.plan).valid());
    EXPECT_GE(refinery::balanceBound(refinery::ScaledPlant(study.file()), 100), result.objective());
}

INSTANTIATE_TEST_SUITE_P(Examples, ReferenceRefinery,
                         testing::Values(KnownValue{"lee1-margin", 7974.2}, KnownValue{"lee3-margin", 8544.03},
                                         KnownValue{"lee4-margin", 13253.43}, KnownValue{"lee3-cost", -284.79},
                                         KnownValue{"dissertation-refinery", -250.5}, KnownValue{"li01", 5153.04},
                                         KnownValue{"li03", 3469.7}, KnownValue{"li06", 3354.9},
                                         KnownValue{"li21", 4777}, KnownValue{"coastal-10", 9925},
                                         KnownValue{"coastal-30", 37800}, KnownValue{"inland-7day", 14133},
                                         KnownValue{"pipeline-10day", -10}, KnownValue{"lee1-cost", -210.54},
                                         KnownValue{"harbour-11", 9500}, KnownValue{"harbour-31", 41500},
                                         KnownValue{"harbour-61", 192088.21}),
                         [](const auto& known) {
                             std::string name = known.param.name;
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

TEST(RefineryBound, SeesTheCostOfInventoryAndOfWaiting) {
    for (const auto& [name, cost] :
         {std::pair("lee1-cost", 208.37), {"lee3-cost", 284.76}, {"dissertation-refinery", 250.19}})
        EXPECT_LE(refinery::balanceBound(refinery::ScaledPlant(example(name)), 100), -0.94 * cost) << name;
}

TEST(RefineryBound, IsCloseToTheBestTimeForAShipAndNeverBelowIt) {
    // The cargo costs 4 a day in TH, and takes 2 days. It comes at once if waiting costs more, and else last.
    for (const auto& [waitingCost, best] : {std::pair(5, -4 * 8.0), {3, -3 * 7 - 4 * 1.0}}) {
        const Json ship{{"id", "V"},
                        {"arrival", 1},
                        {"waiting_cost", waitingCost},
                        {"berth_cost", 5},
                        {"parcels", {{{"crude", "H"}, {"volume", 400}}}}};
        const Json plant = twoTanks({{"/crudes/0/margin", 0},
                                     {"/crudes/1/margin", 0},
                                     {"/vessels/0", ship},
                                     {"/tanks/1/initial/H", 0},
                                     {"/tanks/1/inventory_cost", 0.01},
                                     {"/pipes/1", {{"from", "V"}, {"to", "TH"}, {"rate", {0, 200}}}}});
        const double bound = refinery::balanceBound(refinery::ScaledPlant(plant), 100);
        EXPECT_GE(bound, best - 10 - 1e-6);
        EXPECT_LE(bound, best - 10 + 0.1);
    }
}

TEST(RefinerySolve, LeeProblemOneEndsByItselfWithAPlainSchedule) {
    const Result result = solve(example("lee1-margin"));
    EXPECT_NEAR(result.objective(), 7975, 1e-3);
    EXPECT_EQ(result.stoppedBy, StopReason::NoProgress);
    EXPECT_EQ(result.status, Status::Feasible);
    const refinery::Schedule schedule = refinery::readSchedule(*result.plan);
    EXPECT_LE(schedule.size(), 11);
    for (const refinery::Transfer& transfer : schedule) EXPECT_GE(transfer.volume, 2);
}

TEST(RefinerySolve, OnOneCoreTheFirstScheduleDoesNotWaitForTheBound) {
    const Result result = solve(example("lee1-margin"), {{"threads", 1}, {"work", 120}, {"gap", 0.2}});
    ASSERT_FALSE(result.history.empty());
    EXPECT_TRUE(std::isfinite(result.history.front().objective));
    EXPECT_EQ(result.history.front().bound, infinity);
    EXPECT_EQ(result.status, Status::Optimal);
}

TEST(RefinerySolve, ALongSequenceIsImprovedWindowByWindowAndStaysValid) {
    Json transfers = Json::array();
    for (const int i : upTo(600))
        transfers.push_back({{"from", i % 2 == 0 ? "TL" : "TH"},
                             {"to", "U"},
                             {"start", i / 60.0},
                             {"end", (i + 1) / 60.0},
                             {"volume", 1}});
    const Study study(twoTanks(), "case");
    const refinery::ScaledPlant plant(study.file());
    double best = study.judge({{"transfers", transfers}}).objective();
    EXPECT_NEAR(best, 1200, 1e-6);
    refinery::anneal(
        plant, refinery::toSequence(plant, refinery::readSchedule({{"transfers", transfers}})),
        {.seconds = 200, .movesPerLeg = 1e-3, .onImprovement = [&](const refinery::ScoredSequence& scored) {
             const Verdict verdict = study.judge(refinery::toJson(refinery::toSchedule(plant, scored.sequence)));
             EXPECT_TRUE(verdict.valid());
             best = std::max(best, verdict.objective());
             return true;
         }});
    EXPECT_GT(best, 2500);
}

TEST(RefinerySolve, DoesNotDependOnTheSizeOfTheUnits) {
    Json file = example("lee3-cost");
    const auto scale = [](Json& value, double factor) {
        Json leaves = value.flatten();
        for (Json& leaf : leaves) leaf = leaf.get<double>() * factor;
        value = leaves.unflatten();
    };
    constexpr double barrels = 1000;
    constexpr double hours = 24;
    scale(file["horizon"], hours);
    for (Json& vessel : file["vessels"]) {
        scale(vessel["arrival"], hours);
        scale(vessel["parcels"][0]["volume"], barrels);
        for (const char* key : {"waiting_cost", "berth_cost"}) scale(vessel[key], 1 / hours);
    }
    for (Json& tank : file["tanks"]) {
        for (const char* key : {"capacity", "initial", "demand"})
            if (tank.contains(key)) scale(tank[key], barrels);
        scale(tank["inventory_cost"], 1 / hours / barrels);
    }
    for (Json& pipe : file["pipes"]) scale(pipe["rate"], barrels / hours);
    EXPECT_GE(solveUntil(file, -284.79).objective(), -284.79);
}

/// Returns for how many seeds it found a schedule.
int expectAnnealingToKeepEveryRule(Json (*generator)(int), int seeds) {
    int solved = 0;
    for (const int seed : upTo(seeds)) {
        const Study study(generator(seed), "case");
        const refinery::ScaledPlant plant(study.file());
        const double bound = refinery::balanceBound(plant, 100);
        const auto result =
            refinery::anneal(plant, {},
                             {.seconds = 200,
                              .movesPerLeg = 40,
                              .seed = seed,
                              .onImprovement = [&](const refinery::ScoredSequence& scored) {
                                  const Verdict verdict = refinery::replay(refinery::caseOf(study.checked()),
                                                                           refinery::toSchedule(plant, scored.sequence))
                                                              .verdict;
                                  if (scored.violations.empty()) {
                                      EXPECT_TRUE(verdict.valid()) << seed << ": " << verdict.broken.front().message;
                                      EXPECT_NEAR(verdict.worth(), scored.money * plant.moneyUnit, 0.01) << seed;
                                      EXPECT_LE(verdict.objective(), bound + 1e-3) << seed;
                                  }
                                  return verdict.valid();
                              }});
        solved += result.best ? 1 : 0;
    }
    return solved;
}

TEST(RefinerySolve, AnnealingMeetsEveryRuleOfRandomCasesAndStaysUnderTheBound) {
    EXPECT_GE(expectAnnealingToKeepEveryRule(randomRefinery, 30), 24);
}

TEST(RefinerySolve, AndOfRandomPlants) {
    EXPECT_GE(expectAnnealingToKeepEveryRule(randomPlant, 40), 28);
}

TEST(RefinerySolve, AndOfSteadyOnes) {
    // Under a running tank the search only estimates what a target costs, so the next test has those.
    const auto pricedExactly = [](int seed) {
        Json plant = randomSteadyPlant(seed);
        for (Json& cdu : plant["cdus"])
            if (refinery::readCase(plant).hasRunningGauges()) cdu.erase("off_target_cost");
        return plant;
    };
    EXPECT_GE(expectAnnealingToKeepEveryRule(pricedExactly, 24), 20);
}

TEST(RefinerySolve, LimitsDrawnAroundAScheduleLeaveOneToBeFoundAndNoBoundBelowIt) {
    for (const int seed : upTo(40)) {
        const auto [plant, schedule] = randomScheduledPlant(seed);
        const Verdict known = Study(plant, "case").judge(schedule);
        ASSERT_TRUE(known.valid()) << seed << ": " << known.broken.front().message;
        EXPECT_GE(refinery::balanceBound(refinery::ScaledPlant(plant), 100), known.objective()) << seed;
        EXPECT_TRUE(solveUntil(withMember(plant, issuedKey, nullptr), -1e9).plan) << seed;
    }
}

TEST(RefinerySolve, RulesOfThumbKeepClearOfOneAnotherAndOftenOfEveryLimit) {
    const std::set<std::string> neverBroken{"no_pipe",      "empty_transfer", "horizon",        "outage",
                                            "arrival",      "parcel_order",   "settling",       "receive_and_send",
                                            "tank_level",   "pipe_shared",    "berth_capacity", "berth_order",
                                            "max_transfers"};
    for (const auto generator : {randomRefinery, randomPlant, randomSteadyPlant})
        for (const int seed : upTo(40)) {
            const Json file = generator(seed);
            const refinery::ScaledPlant plant(file);

            for (const std::string& rule : brokenRules(file, refinery::toJson(refinery::dispatch(plant, seed, 0.01))))
                EXPECT_FALSE(neverBroken.contains(rule)) << seed << ": " << rule;
        }
    const Json month = example("harbour-31");
    int valid = 0;
    for (const int seed : upTo(60))
        valid += brokenRules(month, refinery::toJson(refinery::dispatch(refinery::ScaledPlant(month), seed, 0))).empty()
                     ? 1
                     : 0;
    EXPECT_GE(valid, 30);
}

TEST(RefinerySolve, AStartWithTooManyUnloadingsIsNotTakenForValid) {
    const Json lee = example("lee1-margin");
    refinery::Schedule schedule = refinery::readSchedule(*solveUntil(lee, 7974).plan);
    refinery::Transfer& whole = *std::ranges::find(schedule, "V1", &refinery::Transfer::from);
    whole.volume /= 2;
    refinery::Transfer rest = whole;
    rest.start = whole.end = (whole.start + whole.end) / 2;
    schedule.push_back(rest);
    const refinery::ScaledPlant plant(lee);
    EXPECT_GT(refinery::SequenceOptimiser(plant).score(refinery::toSequence(plant, schedule)).violation, 0.5);
}

TEST(RefinerySolve, AStartThatBreaksARateOrALeastSizeIsMendedAndNotTakenForValid) {
    const refinery::Schedule start = refinery::readSchedule(Json::parse(R"({"transfers": [
        {"from": "TH", "to": "U", "start": 0, "end": 9, "volume": 900},
        {"from": "TL", "to": "U", "start": 9, "end": 10, "volume": 100}]})"));
    for (const Changes& tighter : std::vector<Changes>{{{"/pipes/1/rate/1", 80}},
                                                       {{"/cdus/0/rate/1", 80}},
                                                       {{"/tanks/1/max_send_rate", 80}},
                                                       {{"/pipes/0/min_volume", 200}},
                                                       {{"/pipes/0/min_duration", 2}}}) {
        const Json file = twoTanks(tighter);
        const refinery::ScaledPlant plant(file);
        const auto isValid = [&](const refinery::ScoredSequence& scored) {
            EXPECT_THAT(brokenRules(file, refinery::toJson(refinery::toSchedule(plant, scored.sequence))),
                        testing::IsEmpty());
            return true;
        };
        EXPECT_TRUE(refinery::anneal(plant, refinery::toSequence(plant, start),
                                     {.seconds = 100,
                                      .movesPerLeg = 50,
                                      .temperature = 0.02,
                                      .seed = 1,
                                      .stopsAtFirst = true,
                                      .onImprovement = isValid})
                        .best);
    }
}

TEST(RefinerySolve, AndOfLockedOnes) {
    EXPECT_GE(expectAnnealingToKeepEveryRule(randomLockedPlant, 20), 10);
}

}  // namespace
}  // namespace crudeline::test
