#include "refinery/schema.h"
#include "schema/case_editing.h"
#include "support/cases.h"

/// Tiny plants whose optimum under one rule of a steady feed follows from arithmetic.
namespace crudeline::test {
namespace {

/// The better crude is the sour one.
Json sourAndSweet(const Changes& changes) {
    return textbook(changed(
        twoTanks({{"/properties/0", {{"id", "S"}}}, {"/crudes/0/properties/S", 1}, {"/crudes/1/properties/S", 3}}),
        changes));
}

void expectOptimum(const Json& plant, double best) {
    const Result result = solve(plant, {{"work", 20}});
    EXPECT_NEAR(result.objective(), best, 2e-4 * best) << plant.dump();
    EXPECT_GE(result.bound, best - 1e-6);
}

TEST(SteadyFeed, CoverAFlowLimitATargetAndAStockValueEachGiveTheirOptimum) {
    // At one rate, TH has to last for twelve days.
    expectOptimum(twoTanks({{"/tanks/1/initial/H", 1000},
                            {"/tanks/0/initial/L", 0},
                            {"/cdus/0/cover", 2},
                            {"/cdus/0/max_rate_step", 0}}),
                  3 * 1000 * 10 / 12.0);
    expectOptimum(sourAndSweet({{"/cdus/0/flow_limits/S", {nullptr, 200}}}), 2000);
    expectOptimum(sourAndSweet({{"/cdus/0/targets/S", {nullptr, 2}}, {"/cdus/0/off_target_cost/S", 0.5}}),
                  3000 - 0.5 * 1000);
    expectOptimum(sourAndSweet({{"/cdus/0/targets/S", {nullptr, 2}}, {"/cdus/0/off_target_cost/S", 5}}), 2000);
    expectOptimum(twoTanks({{"/crudes/1/stock_value", 2.5}}), 1000);
}

TEST(SteadyFeed, ARateClimbsByItsStepsAndEachLastsItsShortestRun) {
    // The first run touches time 0, so it may be the least transfer, 4 at 60. Then 70, 80 and 90 last two days each.
    expectOptimum(twoTanks({{"/cdus/0/last_rate", 50}, {"/cdus/0/max_rate_step", 10}, {"/cdus/0/min_run", 2}}),
                  3 * (4 + 2 * (70 + 80 + 90) + (4 - 4 / 60.0) * 100));
}

TEST(SteadyFeed, TheRunUnderWayGoesOnUpToTheShortestRun) {
    expectOptimum(twoTanks({{"/cdus/0/lined_up", {"TL"}},
                            {"/cdus/0/last_rate", 100},
                            {"/cdus/0/last_run_age", 0.5},
                            {"/cdus/0/min_run", 2}}),
                  150 + 850 * 3);
}

TEST(SteadyFeed, TheRunUnderWayEndsWhereItCannotGoOn) {
    const Json plant = twoTanks({{"/cdus/0/lined_up", {"TL"}},
                                 {"/cdus/0/last_rate", 100},
                                 {"/cdus/0/last_run_age", 0.5},
                                 {"/cdus/0/min_run", 2}});
    expectOptimum(changed(plant, {{"/tanks/0/outages", Json::array({Json::array({0, 3})})}}), 3000);
    expectOptimum(changed(plant, {{"/pipes/0/outages", Json::array({Json::array({1, 3})})}}), 100 + 2700);
    expectOptimum(changed(plant, {{"/cdus/0/rate/1", 80}}), 2400);
    expectOptimum(changed(plant, {{"/cdus/0/lined_up/1", "TH"}, {"/tanks/0/initial/L", 0}}), 3000);
}

TEST(SteadyFeed, AShipMayPushAFillIntoATankThatBarsItsOwnCrude) {
    const Json line = Json::parse(
        R"({"id": "Dock", "from": ["V"], "to": ["TH"], "rate": [0, 100], "fill": [{"crude": "H", "volume": 200}]})");
    const Json ship =
        Json::parse(R"({"id": "V", "arrival": 0, "berth_cost": 100, "parcels": [{"crude": "L", "volume": 100}]})");
    expectOptimum(twoTanks({{"/tanks/1/initial/H", 1000},
                            {"/tanks/1/crudes", {"H"}},
                            {"/vessels/0", ship},
                            {"/lines/0", line},
                            {"/pipes/2", {{"from", "V"}, {"to", "TL"}, {"rate", {0, 20}}}},
                            {"/tanks/0/capacity", 3000}}),
                  // U runs on TL for the day in which TH receives.
                  2700 + 100 - 100);
}

TEST(SteadyFeed, ASulfurStepIsTakenThroughABlend) {
    const Json plant =
        sourAndSweet({{"/cdus/0/last_qualities/S", 1}, {"/cdus/0/max_quality_step/S", 0.7}, {"/cdus/0/min_run", 2}});
    // 1.7 for as long as the least transfer, 4 of H, takes; 2.4 for two days; then TH alone.
    expectOptimum(plant, 3000 - 4 / 0.35 * 1.3 - 200 * 0.6);
}

TEST(SteadyFeed, OfEqualSchedulesTheSteadiestIsChosen) {
    const Result result = solve(twoTanks({{"/crudes/0/margin", 3}, {"/cdus/0/demand", {0, 800}}}));
    const refinery::Schedule schedule = refinery::readSchedule(*result.plan);
    ASSERT_EQ(schedule.size(), 1);
    EXPECT_NEAR(schedule[0].rate(), 80, 1e-4);
}

TEST(SteadyFeed, ABerthTurnsAroundAndStandsIdleInItsOutage) {
    const auto ship = [](const char* id) {
        return Json{{"id", id},
                    {"arrival", 1},
                    {"berth", "B"},
                    {"waiting_cost", 10},
                    {"parcels", {{{"crude", "L"}, {"volume", 100}}}}};
    };
    const Json plant = twoTanks({{"/tanks/0/initial/L", 0},
                                 {"/vessels", {ship("V1"), ship("V2")}},
                                 {"/berths/0", {{"id", "B"}, {"turnaround", 0.5}}},
                                 {"/lines/0", {{"id", "Dock"}, {"from", {"B"}}, {"to", {"TL"}}, {"rate", {0, 100}}}}});
    expectOptimum(plant, 3000 - 10 * 1.5);
    expectOptimum(changed(plant, {{"/berths/0/taken/0/until", 2}}), 3000 - 10 * (1 + 2.5));
    expectOptimum(changed(plant, {{"/berths/0/outages", Json::array({Json::array({0, 3})})}}), 3000 - 10 * (2 + 3.5));
}

}  // namespace
}  // namespace crudeline::test
