#include "refinery/planning/transfer_rows.h"
#include "solvers/refinery/plant/scaled_plant.h"
#include "support/cases.h"

/// Tiny plants whose optimum under one rule of operations follows from arithmetic.
namespace crudeline::test {
namespace {

using testing::HasSubstr;

Json withSecondCdu(Json plant) {
    plant["tanks"][1]["max_cdus"] = plant["tanks"][0]["max_cdus"] = 2;
    plant["cdus"].push_back({{"id", "W"}, {"rate", {50, 100}}, {"max_tanks", 2}});
    for (const char* tank : {"TL", "TH"}) plant["pipes"].push_back({{"from", tank}, {"to", "W"}, {"rate", {0, 100}}});
    return plant;
}

void expectProvenOptimum(const Json& plant, double best) {
    const Result result = solve(plant);
    EXPECT_NEAR(result.objective(), best, 1e-4 * best) << plant.dump();
    EXPECT_EQ(result.status, Status::Optimal) << plant.dump();
}

TEST(Operations, SharesCampaignsAndStocksEachGiveTheirOptimumAndItsProof) {
    expectProvenOptimum(twoTanks({{"/cdus/0/shares/H", {nullptr, 0.4}}}), 400 * 3 + 600);
    expectProvenOptimum(twoTanks({{"/cdus/0/campaigns/0",
                                   {{"start", 2}, {"end", 5}, {"rate", {50, 60}}, {"shares", {{"L", {1, nullptr}}}}}}}),
                        700 * 3 + 180);
    expectProvenOptimum(twoTanks({{"/cdus/0/campaigns/0", {{"start", 2}, {"end", 5}, {"demand", {0, 200}}}}}), 900 * 3);
    expectProvenOptimum(twoTanks({{"/stocks/0", {{"id", "Heavy"}, {"tanks", {"TH"}}, {"level", {1700, nullptr}}}}}),
                        300 * 3 + 700);
    expectProvenOptimum(
        twoTanks(
            {{"/stocks/0", {{"id", "All"}, {"tanks", Json::array({"TL", "TH"})}, {"final_level", {3200, nullptr}}}}}),
        800 * 3);
}

TEST(Operations, APumpAndAHeaderAreSharedBetweenTwoCdus) {
    expectProvenOptimum(textbook(withSecondCdu(twoTanks({{"/tanks/1/max_send_rate", 130}}))), 1300 * 3 + 700);
    Json header = withSecondCdu(twoTanks({}));
    header.erase("pipes");
    header["lines"] = Json::parse(
        R"([{"id": "Header", "from": ["TL", "TH"], "to": ["U", "W"], "rate": [120, 150], "max_destinations": 2}])");
    expectProvenOptimum(textbook(header), 1500 * 3);
}

TEST(Operations, ATransferGoesOnThroughCampaignsAndIsPaidOnce) {
    const Json plant = twoTanks({{"/pipes/0", nullptr},
                                 {"/pipes/0/transfer_cost", 40},
                                 {"/pipes/0/min_duration", 8},
                                 {"/cdus/0/campaigns/0", {{"start", 4}, {"end", 5}, {"rate", {50, 90}}}}});
    const Result result = solve(plant);
    ASSERT_NEAR(result.objective(), 900 * 3 - 40, 0.01);
    EXPECT_EQ(member(*result.plan, "transfers").size(), 1);
}

TEST(Operations, BothEdgesOfTheHorizonFreeATransferFromItsMinimum) {
    const Json tooLittle =
        twoTanks({{"/tanks/1/initial/H", 100}, {"/pipes/1/min_volume", 300}, {"/cdus/0/max_tanks", 1}});
    EXPECT_NEAR(solve(tooLittle).objective(), 1000, 0.01);
    expectProvenOptimum(changed(tooLittle, {{"/pipes/1/already_carried", 250}}), 100 * 3 + 900);
    expectProvenOptimum(withMember(tooLittle, "open_end", true), 100 * 3 + 900);
}

TEST(Operations, AShipWithTimeToSpareKeepsWhatHasNoRoom) {
    const Json plant = twoTanks(
        {{"/tanks/1", {{"id", "TH"}, {"capacity", 200}}},
         {"/open_end", true},
         {"/vessels/0",
          Json::parse(
              R"({"id": "V", "arrival": 6, "free_until": 12, "max_transfers": 1, "parcels": [{"crude": "H", "volume": 900}]})")},
         {"/pipes/2", {{"from", "V"}, {"to", "TH"}, {"rate", {0, 500}}}}});
    EXPECT_NEAR(solveUntil(plant, 1399.99).objective(), 200 * 3 + 800, 0.01);
    EXPECT_EQ(solve(withMember(plant, "open_end", false)).status, Status::Infeasible);
}

TEST(Operations, AKeptPartOfAnInLineBlendGetsItsOtherSources) {
    Json plant = example("inland-7day");
    keepRow(plant, refinery::TransferRow({"G182", "G102", 0.2, 0.8, 5400, {}, "Blend line"}));
    EXPECT_NE(solveUntil(plant, 0).plan, nullptr);
}

Json keptTransfer(const char* from, const char* to, double end, double volume) {
    return {{"action", "keep"}, {"from", from}, {"to", to}, {"start", 0}, {"end", end}, {"volume", volume}};
}

TEST(Operations, AKeptUnloadingGetsTheOtherDestinationThatItsLineNeeds) {
    const Json plant = twoTanks(
        {{"/tanks/2", {{"id", "A"}, {"capacity", 900}}},
         {"/tanks/3", {{"id", "B"}, {"capacity", 900}}},
         {"/vessels/0", Json::parse(R"({"id": "V", "arrival": 0, "parcels": [{"crude": "L", "volume": 400}]})")},
         {"/lines/0", Json::parse(R"({"id": "Dock", "from": ["V"], "to": ["A", "B"], "rate": [200, 200],
                                      "transfer_rate": [0, 100], "max_destinations": 2})")},
         {"/locks/0", keptTransfer("V", "A", 2, 200)},
         {"/locks/0/line", "Dock"}});
    EXPECT_NEAR(solveUntil(plant, 2999.9).objective(), 3000, 0.1);
}

TEST(Operations, AKeptFeedMeetsItsLinesFewestSources) {
    const Json plant =
        twoTanks({{"/pipes", Json::array()},
                  {"/lines/0", Json::parse(R"({"id": "Feed", "from": ["TL", "TH"], "to": ["U"], "rate": [0, 100],
                                      "transfer_rate": [20, 100], "min_sources": 2, "max_sources": 2})")},
                  {"/locks/0", keptTransfer("TH", "U", 4, 320)},
                  {"/locks/0/line", "Feed"}});
    EXPECT_NEAR(solveUntil(plant, 2599.9).objective(), 800 * 3 + 200, 0.1);
}

TEST(Operations, AKeptFeedIsPaidForOnceAndHeldToItsPump) {
    const Json plant = twoTanks({{"/pipes/0/transfer_cost", 3}, {"/locks/0", keptTransfer("TL", "U", 4, 400)}});
    for (const int seed : Span(1, 4))
        EXPECT_NEAR(solve(plant, {{"seed", seed}, {"work", 4}}).objective(), 400 + 600 * 3 - 3, 0.1);
    EXPECT_THAT(problemsOf(changed(plant, {{"/tanks/0/max_send_rate", 60}})),
                HasSubstr("the rate at which the tank sends"));
}

TEST(Operations, AShipThatMayKeepCargoNeedsNoTransferForEachParcel) {
    const Json plant =
        twoTanks({{"/open_end", true},
                  {"/vessels/0", Json::parse(R"({"id": "V", "arrival": 9, "free_until": 20, "max_transfers": 1,
                                        "parcels": [{"crude": "L", "volume": 100}, {"crude": "L", "volume": 100}]})")},
                  {"/pipes/2", {{"from", "V"}, {"to", "TL"}, {"rate", {0, 500}}}}});
    EXPECT_NEAR(solveUntil(plant, 2999.9).objective(), 3000, 0.1);
    EXPECT_THAT(problemsOf(changed(plant, {{"/open_end", false}})), HasSubstr("max_transfers is 1"));
}

TEST(Operations, AStockOrALineNamesATankOnce) {
    const Json twice = Json::array({"TL", "TL"});
    EXPECT_THAT(problemsOf(twoTanks({{"/stocks/0", {{"id", "S"}, {"tanks", twice}}}})),
                HasSubstr("\"TL\" is named twice"));
    EXPECT_THAT(problemsOf(twoTanks({{"/lines/0", {{"id", "L"}, {"from", twice}, {"to", {"U"}}, {"rate", {0, 9}}}}})),
                HasSubstr("\"TL\" is named twice"));
}

TEST(Operations, ALaytimeThatEndsAtTheHorizonDoesNotOutlastItInAnyUnits) {
    for (const int days : Span(2, 40)) {
        const Json ship = {
            {"id", "V"}, {"arrival", days - 0.5}, {"laytime", 0.5}, {"parcels", {{{"crude", "L"}, {"volume", 1}}}}};
        const refinery::ScaledPlant plant(twoTanks({{"/horizon", days},
                                                    {"/open_end", true},
                                                    {"/vessels/0", ship},
                                                    {"/pipes/2", {{"from", "V"}, {"to", "TL"}}}}));
        EXPECT_FALSE(plant.mayKeepCargo(plant.vessels.front())) << days;
    }
}

}  // namespace
}  // namespace crudeline::test
