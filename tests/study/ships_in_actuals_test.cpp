#include "refinery/planning/frozen_start.h"
#include "support/tables.h"
#include "support/third_morning.h"

/// Ships that are late, early or short: their cargo, their berth and their frozen transfers on the next morning.
namespace crudeline::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST_F(ThirdMorning, AShipThatStoppedJustShortStillHasASchedule) {
    for (const int p : {0, 1}) plant["pipes"][p]["min_volume"] = 50;
    const Json rolled = next(Json::array({transfer("MT Alpha", "102", 2, 2.5, 297)})).file;
    EXPECT_EQ(rolled["vessels"][0]["parcels"][0]["volume"], 3);
    EXPECT_THAT(notes, Contains(HasSubstr("MT Alpha has stopped with only 3 kbbl to go")));
    Json frozen = rolled;
    freezeStart(frozen, 0.25);
    EXPECT_NE(solveUntil(frozen, -1e9).plan, nullptr);
}

TEST_F(ThirdMorning, AShipThatGaveUpItsBerthWithAStubAboardHasSailed) {
    plant["vessels"].push_back(
        changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 2.5}, {"/parcels/0/volume", 100}}));
    plant["pipes"].push_back({{"from", "MT Beta"}, {"to", "102"}, {"rate", {0, 600}}});
    for (const int p : {0, 1}) plant["pipes"][p]["min_volume"] = 50;
    const auto after = [&](double unloaded) {
        return next(
                   Json::array({transfer("MT Alpha", "102", 2, 2.5, unloaded), transfer("MT Beta", "102", 2.9, 3, 40)}))
            .file;
    };
    const Json rolled = after(296);
    ASSERT_EQ(rolled["vessels"].size(), 1);
    EXPECT_EQ(rolled["vessels"][0]["id"], "MT Beta");
    EXPECT_THAT(notes, Contains(testing::AllOf(HasSubstr("MT Alpha"), HasSubstr("4 kbbl"))));
    EXPECT_NE(solveUntil(rolled, -1e9).plan, nullptr);
    EXPECT_EQ(after(200)["vessels"][0]["parcels"][0]["volume"], 100);
}

/// MT Alpha is moored from the start with this much aboard, and MT Beta is next at its berth.
Json withMooredRest(double aboard) {
    Json plant = scheduledSmallPlant({{"/vessels/0/arrival", -1},
                                      {"/vessels/0/moored", true},
                                      {"/vessels/0/parcels/0/volume", aboard},
                                      {"/pipes/0/min_volume", 50},
                                      {"/pipes/1/min_volume", 50},
                                      {"/result/transfers/1/volume", aboard}});
    plant["vessels"].push_back(
        withMember(changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 2.5}, {"/parcels/0/volume", 200}}),
                   "moored", {}));
    plant["pipes"].push_back({{"from", "MT Beta"}, {"to", "102"}, {"rate", {0, 600}}});
    return plant;
}

TEST_F(ThirdMorning, AMooredShipThatDidNotPumpGivesItsBerthToTheOneThatDid) {
    const Json overtaking = Json::array({transfer("MT Beta", "102", 2.9, 3, 40)});
    plant = withMooredRest(100);
    EXPECT_EQ(next(Json::array()).file["vessels"][0]["moored"], true);
    Json rolled = next(overtaking).file;
    EXPECT_EQ(problemsOf(rolled), "");
    EXPECT_FALSE(rolled["vessels"][0].contains("moored"));
    EXPECT_EQ(rolled["vessels"][1]["moored"], true);

    EXPECT_FALSE(next(Json::array({transfer("MT Beta", "102", 2.5, 2.9, 200)})).file["vessels"][0].contains("moored"));
    plant["berths"][0]["capacity"] = 2;
    EXPECT_EQ(next(overtaking).file["vessels"][0]["moored"], true);

    plant = withMooredRest(4);
    rolled = next(overtaking).file;
    ASSERT_EQ(rolled["vessels"].size(), 1);
    EXPECT_EQ(rolled["actuals"].back(), (Json{{"from", "MT Alpha"}, {"end", 0}, {"volume", 4}, {"what", "loss"}}));
}

TEST_F(ThirdMorning, AStubIsWrittenOffThoughTheLogsOfTwoShipsOverlap) {
    plant = withMooredRest(100);
    const Json rolled = next({transfer("MT Alpha", "102", 2, 2.95, 96), transfer("MT Beta", "102", 2.9, 3, 40)}).file;
    ASSERT_EQ(rolled["vessels"].size(), 1);
    EXPECT_NE(solveUntil(rolled, -1e9).plan, nullptr);
}

TEST_F(ThirdMorning, TheOutturnToleranceCountsWhatWasUnloadedOnEarlierDays) {
    plant = withMooredRest(5);
    const Json rest = transfer("MT Alpha", "102", 0, 0.02, 6);
    EXPECT_THAT(faultOf(Json::array({rest})), HasSubstr("1 kbbl more than the vessel has aboard"));
    plant["actuals"].push_back(withMember(transfer("MT Alpha", "102", -0.5, 0, 295), "parcel", 1));
    EXPECT_EQ(next(Json::array({rest})).file["actuals"].back(),
              (Json{{"to", "MT Alpha"}, {"end", 0}, {"volume", 1}, {"what", "gain"}}));
}

TEST_F(ThirdMorning, AParcelWithSecondsLeftToPumpIsOut) {
    EXPECT_THAT(member(next(Json::array({transfer("MT Alpha", "102", 2.5, 3, 299.99)})).file, "vessels"),
                testing::IsEmpty());
}

TEST_F(ThirdMorning, AShipThatOvertookAnotherLeavesItASchedule) {
    plant["berths"][0]["in_order"] = true;
    plant["vessels"].push_back(
        changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 2.5}, {"/parcels/0/volume", 100}}));
    plant["pipes"].push_back({{"from", "MT Beta"}, {"to", "102"}, {"rate", {0, 600}}});
    plant["result"]["transfers"].push_back(transfer("MT Beta", "102", 3, 3.25, 100));
    const Json rolled = next(Json::array({transfer("MT Beta", "102", 2.9, 3, 40)})).file;
    EXPECT_THAT(notes, Contains(HasSubstr("MT Alpha was overtaken by MT Beta")));
    EXPECT_NE(solveUntil(rolled, -1e9).plan, nullptr);
}

TEST_F(ThirdMorning, AFrozenParcelIsReleasedWhileAnEarlierOneIsAboard) {
    const Json frozen = changed(
        plant, {{"/vessels/0/parcels/1", {{"crude", "Light"}, {"volume", 100}}},
                {"/frozen_until", 2.4},
                {"/locks/0", withMember(transfer("101", "CDU", 0, 2.4, 144), "action", "keep")},
                {"/locks/1",
                 withMember(withMember(transfer("MT Alpha", "102", 2.25, 2.5, 100), "action", "keep"), "parcel", 2)}});
    EXPECT_EQ(refinery::kind().mended(frozen, notes)["frozen_until"], 2.25);
    EXPECT_THAT(notes, Contains(HasSubstr("300 kbbl of an earlier parcel would still be aboard")));
}

TEST_F(ThirdMorning, AFrozenUnloadingIsReleasedWhileTheShipAheadHoldsTheBerth) {
    plant["vessels"].push_back(
        changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 2.1}, {"/parcels/0/volume", 100}}));
    plant["pipes"].push_back({{"from", "MT Beta"}, {"to", "102"}, {"rate", {0, 600}}});
    const auto kept = [](const Json& own) { return withMember(own, "action", "keep"); };
    const auto after = [&](double unloaded, const Changes& changes = {}) {
        Json frozen = changed(changed(plant, changes), {{"/frozen_until", 2.7},
                                                        {"/locks/0", kept(transfer("101", "CDU", 0, 2.7, 162))},
                                                        {"/locks/1", kept(transfer("MT Beta", "102", 2.6, 2.8, 100))}});
        if (unloaded > 0) frozen["locks"].push_back(kept(transfer("MT Alpha", "102", 2, 2.5, unloaded)));
        notes.clear();
        return refinery::kind().mended(frozen, notes);
    };
    EXPECT_EQ(after(300)["frozen_until"], 2.7);
    EXPECT_EQ(after(250, {{"/berths/0/capacity", 2}})["frozen_until"], 2.7);
    EXPECT_EQ(after(0, {{"/berths/0/in_order", false}})["frozen_until"], 2.7);
    EXPECT_EQ(after(0, {{"/berths/0/in_order", true}})["frozen_until"], 2.6);
    EXPECT_EQ(after(300, {{"/berths/0/turnaround", 0.2}})["frozen_until"], 2.6);
    EXPECT_EQ(after(0, {{"/berths/0/taken/0/until", 2.65}})["frozen_until"], 2.6);
    after(0, {{"/vessels/1/arrival", 2.65}});
    EXPECT_THAT(notes, Contains(HasSubstr("is no longer kept: it is kept from")));
    EXPECT_NE(solveUntil(after(250), -1e9).plan, nullptr);
    EXPECT_THAT(notes, Contains(HasSubstr("MT Alpha cannot have cleared")));
}

TEST_F(ThirdMorning, AKeptUnloadingIsNotCutToLeaveAStubAboard) {
    const Json kept =
        changed(plant, {{"/pipes/0/min_volume", 50},
                        {"/pipes/1/min_volume", 50},
                        {"/tanks/1/initial/Light", 210},
                        {"/frozen_until", 2.4},
                        {"/locks/0", withMember(transfer("101", "CDU", 0, 2.4, 144), "action", "keep")},
                        {"/locks/1", withMember(transfer("MT Alpha", "102", 2, 2.5, 300), "action", "keep")}});
    EXPECT_NE(solveUntil(refinery::kind().mended(kept, notes), -1e9).plan, nullptr);
    EXPECT_THAT(notes, Contains(HasSubstr("is no longer kept")));
}

TEST_F(ThirdMorning, AShipWithAnotherParcelAboardLosesNothingWithItsBerth) {
    plant = withMooredRest(40);
    plant["vessels"][0]["parcels"].push_back({{"crude", "Light"}, {"volume", 100}});
    EXPECT_EQ(next(Json::array({transfer("MT Beta", "102", 2.9, 3, 40)})).file["vessels"][0]["parcels"],
              plant["vessels"][0]["parcels"]);
}

TEST_F(ThirdMorning, OnlyAParcelsOwnFlowsCountForItsOutturnTolerance) {
    plant["vessels"][0]["parcels"].push_back({{"crude", "Light"}, {"volume", 20}});
    const auto restAfter = [&](double first, double second) {
        const Json rolled = next(Json::array({transfer("MT Alpha", "102", 2, 3, first)})).file;
        const Json flows = Json::array({transfer("MT Alpha", "102", 0, 0.1, second)});
        return member(nextMorning(savedIn(rolled), {.roll = {1}, .actuals = flows}, notes).file, "vessels");
    };
    EXPECT_EQ(restAfter(300, 19)[0]["parcels"], Json::parse(R"([{"crude": "Light", "volume": 1}])"));
    EXPECT_EQ(restAfter(290, 9)[0]["parcels"], Json::parse(R"([{"crude": "Light", "volume": 20}])"));
}

TEST_F(ThirdMorning, AFreezeLetsAShipThatIsBehindOrAheadPumpOn) {
    const auto keptAfter = [&](const Json& unloading) {
        Json rolled = next(Json::array({unloading})).file;
        freezeStart(rolled, 0.5);
        const refinery::Case frozen = refinery::readCase(refinery::kind().mended(rolled, notes));
        EXPECT_EQ(frozen.frozenUntil, 0.5);
        for (const refinery::KeptTransfer& kept : frozen.kept)
            if (frozen.pipes[kept.pipe].vessel() == 0) return std::vector{kept.time.low, kept.time.high, kept.volume};
        return std::vector<double>();
    };
    const auto isNear = [](double end, double volume) {
        return testing::Pointwise(testing::DoubleNear(1e-9), std::vector{0.0, end, volume});
    };
    EXPECT_THAT(keptAfter(transfer("MT Alpha", "102", 2.75, 3, 150)), isNear(150.0 / 800, 150));
    plant = scheduledSmallPlant({{"/result/transfers/1/start", 2.75}, {"/result/transfers/1/end", 3.25}});
    EXPECT_THAT(keptAfter(transfer("MT Alpha", "102", 2.6, 3, 240)), isNear(0.1, 60));
    EXPECT_THAT(keptAfter(transfer("MT Alpha", "102", 2.9, 3, 60)), isNear(0.4, 240));
    EXPECT_THAT(keptAfter(transfer("MT Alpha", "102", 2.9, 3, 0)), testing::IsEmpty());

    // The plan leaves 200 aboard at its open end.
    plant = changed(plant, {{"/open_end", true}, {"/vessels/0/free_until", 12}, {"/vessels/0/parcels/0/volume", 500}});
    EXPECT_THAT(keptAfter(transfer("MT Alpha", "102", 2.75, 3, 150)), isNear(0.25, 150));

    // The plan fills 102 with 120, and has gone on to a third tank.
    plant = scheduledSmallPlant({{"/tanks/1/capacity", 320},
                                 {"/tanks/2", {{"id", "103"}, {"capacity", 600}}},
                                 {"/pipes/4", {{"from", "MT Alpha"}, {"to", "103"}, {"rate", {0, 800}}}},
                                 {"/result/transfers/1", transfer("MT Alpha", "102", 2.75, 2.95, 120)},
                                 {"/result/transfers/3", transfer("MT Alpha", "103", 2.95, 3.25, 180)}});
    Json rolled = next(Json::array({transfer("MT Alpha", "102", 2.85, 3, 90)})).file;
    std::map<std::string, double> received;
    for (const refinery::Transfer& t : refinery::readSchedule(rolled["result"])) received[t.to] += t.volume;
    EXPECT_NEAR(received["102"], 30, 1e-9);
    EXPECT_NEAR(received["103"], 180, 1e-9);
    freezeStart(rolled, 0.5);
    EXPECT_THAT(refinery::frozenViolations(rolled), testing::IsEmpty());
}

TEST_F(ThirdMorning, AShipThatIsBehindKeepsTheLineAndTheNextShipIsReleased) {
    plant["vessels"].push_back(
        changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 3}, {"/parcels/0/volume", 60}}));
    plant["lines"].push_back({{"id", "Dock"}, {"from", {"Jetty"}}, {"to", {"102"}}, {"rate", {0, 600}}});
    plant["result"]["transfers"][1]["line"] = "Dock";
    plant["result"]["transfers"].push_back(withMember(transfer("MT Beta", "102", 3.24, 3.44, 60), "line", "Dock"));
    Json rolled = next(Json::array({transfer("MT Alpha", "102", 2.75, 3, 150)})).file;
    freezeStart(rolled, 0.5);
    for (const char* ways : {"/pipes/0/min_volume", "/pipes/1/min_volume", "/lines/0/min_volume"})
        rolled = changed(rolled, {{ways, 50}});
    rolled = refinery::kind().mended(rolled, notes);
    EXPECT_EQ(rolled["frozen_until"], 0.24);
    EXPECT_NE(solveUntil(rolled, -1e9).plan, nullptr);
    EXPECT_THAT(notes, Contains(testing::AllOf(HasSubstr("MT Beta → 102"), HasSubstr("is no longer kept"))));
}

TEST_F(ThirdMorning, AShipThatIsImportedAsSailedLeavesItsRestAsALoss) {
    const Json rolled = next(Json::array({transfer("MT Alpha", "102", 2, 2.5, 292)})).file;
    const Json sailed = entered(rolled, "Vessel,ETA\nMT Alpha,sailed\n");
    EXPECT_THAT(sailed["vessels"], testing::IsEmpty());
    EXPECT_EQ(sailed["actuals"].back(), (Json{{"from", "MT Alpha"}, {"end", 0}, {"volume", 8}, {"what", "loss"}}));
}

TEST_F(ThirdMorning, AShipThatPumpsIntoOneTankByTwoLinesClearsItsBerthInTime) {
    plant["vessels"][0]["max_tanks"] = 1;
    plant["vessels"].push_back(
        changed(plant["vessels"][0], {{"/id", "MT Beta"}, {"/arrival", 2.1}, {"/parcels/0/volume", 100}}));
    plant["berths"][0]["in_order"] = true;
    plant["lines"].push_back({{"id", "Dock"}, {"from", {"Jetty"}}, {"to", {"102"}}, {"rate", {0, 800}}});
    const Json beta = withMember(transfer("MT Beta", "102", 2.2, 2.4, 100), "line", "Dock");
    plant["locks"].push_back(withMember(beta, "action", "keep"));
    plant["result"]["transfers"][1] = transfer("MT Alpha", "102", 2, 2.2, 150);
    plant["result"]["transfers"].push_back(withMember(transfer("MT Alpha", "102", 2, 2.2, 150), "line", "Dock"));
    plant["result"]["transfers"].push_back(beta);
    EXPECT_THAT(brokenRules(plant, plant["result"]), testing::IsEmpty());
    EXPECT_THAT(refinery::frozenViolations(plant), testing::IsEmpty());
}

}  // namespace
}  // namespace crudeline::test
