#include "refinery/planning/actuals.h"

#include "refinery/planning/actuals_record.h"
#include "support/dice.h"
#include "support/third_morning.h"

/// A morning that starts from what really flowed, and from the gauges.
namespace crudeline::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST_F(ThirdMorning, ALateShipKeepsWhatItHasNotPumped) {
    const Json rolled = next(Json::array({transfer("mt alpha", "102", 2.75, 3.25, 300)})).file;
    EXPECT_EQ(rolled["vessels"][0]["parcels"], Json::parse(R"([{"crude": "Heavy", "volume": 150}])"));
    EXPECT_EQ(rolled["vessels"][0]["moored"], true);
    EXPECT_EQ(rolled["tanks"][1]["initial"]["Heavy"], 100 + 150);
    const Table record = refinery::planAgainstActual(rolled, refinery::readCase(rolled));
    EXPECT_EQ(record.rows.at(1)[4], Cell(18.0));
    EXPECT_EQ(record.rows.at(1)[9], Cell(-150.0));
    EXPECT_NE(solveUntil(rolled, -1e9).plan, nullptr);
}

TEST_F(ThirdMorning, AShipThatMissedItsSlotStillHasItsCargo) {
    const Json rolled = next(Json::array()).file;
    EXPECT_EQ(rolled["vessels"][0]["parcels"], plant["vessels"][0]["parcels"]);
    EXPECT_FALSE(rolled["vessels"][0].contains("moored"));
    EXPECT_EQ(rolled["tanks"][1]["initial"], plant["tanks"][1]["initial"]);
    EXPECT_THAT(notes, Contains(HasSubstr("MT Alpha has not pumped as planned")));
    EXPECT_EQ(refinery::planAgainstActual(rolled, refinery::readCase(rolled)).rows.back().back(),
              Cell("did not take place"));
}

TEST_F(ThirdMorning, AFlowThatBrokeARuleIsCountedAllTheSame) {
    const Json rolled =
        next({transfer("MT Alpha", "102", 2, 2.5, 200), transfer("MT Alpha", "101", 2.5, 2.75, 100)}).file;
    EXPECT_NEAR(levelOf(rolled["tanks"][0]), 500 - 180 + 100, 1e-6);
    EXPECT_GT(rolled["tanks"][0]["initial"]["Heavy"], 90);
    EXPECT_EQ(problemsOf(rolled), "");
}

TEST_F(ThirdMorning, AnOutturnWithinHalfAPercentEndsTheCargo) {
    const Json rolled = next(Json::array({transfer("MT Alpha", "102", 2, 2.5, 299)})).file;
    EXPECT_THAT(member(rolled, "vessels"), testing::IsEmpty());
    EXPECT_EQ(rolled["actuals"].back(), (Json{{"from", "MT Alpha"}, {"end", 0}, {"volume", 1}, {"what", "loss"}}));
}

TEST_F(ThirdMorning, ImpossibleActualsAreNamedWithTheirCause) {
    EXPECT_THAT(faultOf({asPlanned[0], transfer("101", "102", 1, 2, 200)}), HasSubstr("The actuals overfill 102"));
    EXPECT_THAT(faultOf(Json::array({transfer("102", "101", 0, 1, 250)})),
                HasSubstr("102 would have sent 50 kbbl more"));
    EXPECT_THAT(faultOf(Json::array({transfer("MT Alpha", "102", 2, 3, 350)})),
                HasSubstr("50 kbbl more than the vessel has aboard"));
    EXPECT_THAT(faultOf(Json::array({transfer("MT Alfa", "102", 2, 3, 50)})), HasSubstr("no vessel or tank named"));
    EXPECT_THAT(faultOf(Json::array({transfer("MT Alpha", "102", 2, 1, 50)})), HasSubstr("must end after it starts"));
}

TEST_F(ThirdMorning, ALowGaugeAfterADischargeIsCargoStillAboard) {
    const NextMorning morning = next(asPlanned, {{1, 410}});
    ASSERT_EQ(morning.discrepancies.size(), 1);
    EXPECT_FALSE(morning.discrepancies[0].chosen);
    EXPECT_EQ(morning.discrepancies[0].options.front().words, "90 kbbl is still aboard MT Alpha");
    EXPECT_EQ(morning.file["vessels"][0]["parcels"][0]["volume"], 90);
    EXPECT_NEAR(morning.file["tanks"][1]["initial"]["Light"], 100, 1e-6);

    Answers lost;
    lost.give("102", "loss");
    const Json rolled = next(asPlanned, {{1, 410}}, lost).file;
    EXPECT_THAT(member(rolled, "vessels"), testing::IsEmpty());
    EXPECT_EQ(rolled["actuals"].back(), (Json{{"from", "102"}, {"end", 0}, {"volume", 90}, {"what", "loss"}}));
}

TEST_F(ThirdMorning, TwoGaugesThatCancelAreOneReceiptIntoTheOtherTank) {
    const NextMorning morning = next(asPlanned, {{0, 320 + 80}, {1, 500 - 80}});
    ASSERT_EQ(morning.discrepancies.size(), 1);
    EXPECT_EQ(morning.discrepancies[0].options.front().words, "80 kbbl from MT Alpha went into 101, not into 102");
    EXPECT_GT(morning.file["tanks"][0]["initial"]["Heavy"], 70);
}

TEST_F(ThirdMorning, ASmallDifferenceIsBookedWithoutAQuestion) {
    const NextMorning morning = next(asPlanned, {{0, 322}});
    EXPECT_THAT(morning.discrepancies, testing::IsEmpty());
    EXPECT_EQ(morning.file["actuals"].back(), (Json{{"to", "101"}, {"end", 0}, {"volume", 2}, {"what", "gain"}}));
}

TEST_F(ThirdMorning, AShipThatCameEarlyHasArrived) {
    plant = scheduledSmallPlant(
        {{"/vessels/0/arrival", 3.5}, {"/result/transfers/1/start", 3.5}, {"/result/transfers/1/end", 4}});
    const Json rolled = next(Json::array({transfer("MT Alpha", "102", 2.75, 3, 150)})).file;
    EXPECT_EQ(rolled["vessels"][0]["arrival"], -0.25);
    EXPECT_EQ(problemsOf(rolled), "");
}

TEST_F(ThirdMorning, AHighGaugeWithoutAReceiptIsTheShipThatTheActualsLack) {
    const NextMorning morning = next(Json::array(), {{1, 500}});
    EXPECT_THAT(morning.discrepancies.at(0).options.front().words, HasSubstr("MT Alpha has unloaded 300 kbbl into it"));
    EXPECT_THAT(member(morning.file, "vessels"), testing::IsEmpty());
    EXPECT_EQ(morning.file["tanks"][1]["initial"]["Heavy"], 400);
}

TEST_F(ThirdMorning, AFeedAboveTheHighestRateIsNotTheLikeliestExplanation) {
    const Answers::Options options = next(asPlanned, {{0, 320 - 150}}).discrepancies.at(0).options;
    EXPECT_EQ(options.front().answer, "loss");
    EXPECT_THAT(options.back().words, HasSubstr("above its highest rate"));
}

TEST_F(ThirdMorning, ARowThatIsListedTwiceIsRefused) {
    EXPECT_THAT(faultOf({transfer("MT Alpha", "102", 2, 2.5, 100), transfer("MT Alpha", "102", 2, 2.5, 100)}),
                HasSubstr("listed twice"));
}

TEST_F(ThirdMorning, ARunGoesOnAsPlannedThoughItsMeterDiffersALittle) {
    plant = scheduledSmallPlant({{"/cdus/0/min_run", 4},
                                 {"/cdus/0/last_rate", 60},
                                 {"/cdus/0/last_run_age", 0},
                                 {"/cdus/0/lined_up", {"101"}}});
    const auto frozenAfter = [&](double fed) {
        const Json actuals = {asPlanned[0], transfer("101", "CDU", 0, 1, 60), transfer("101", "CDU", 1, 3, fed)};
        Json rolled = nextMorning(savedIn(plant), {.roll = {3}, .actuals = actuals}, notes).file;
        freezeStart(rolled, 0.5);
        return refinery::kind().mended(rolled, notes);
    };
    EXPECT_EQ(frozenAfter(119.8)["frozen_until"], 0.5);
    EXPECT_EQ(frozenAfter(119.8)["cdus"][0]["last_run_age"], 3);
    EXPECT_NE(solveUntil(frozenAfter(119.8), -1e9).plan, nullptr);
    EXPECT_NE(solveUntil(frozenAfter(110), -1e9).plan, nullptr);
    EXPECT_THAT(notes, Contains(HasSubstr("the run of CDU at the start is cut short")));
}

TEST(Actuals, ABatchThatIsBehindGoesOnAndEndsLater) {
    const Json plant = closedForm("batch", {{"/vessels/0/deadline", 3}});
    const Solution solution = savedIn(withMember(plant, "result", *solveUntil(plant, 4749).plan));
    Notes notes;
    const Json actuals = {transfer("T1", "CDU", 0, 2, 200), transfer("T2", "CDU", 2, 2.5, 50),
                          transfer("Batch", "T1", 2.25, 2.5, 25)};
    const Json rolled = nextMorning(solution, {.roll = {2.5}, .actuals = actuals}, notes).file;
    EXPECT_EQ(rolled["vessels"][0]["deadline"], 0.75);
    const Result result = solveUntil(rolled, -1e9);
    ASSERT_NE(result.plan, nullptr);
    for (const refinery::Transfer& t : refinery::readSchedule(*result.plan))
        EXPECT_TRUE(t.from != "Batch" || (t.start < 1e-6 && std::abs(t.volume - 75) < 1e-6));
}

TEST(Actuals, ABatchThatStoppedJustShortHasEnded) {
    const Json plant = closedForm("batch", {{"/pipes/2/min_volume", 10}});
    const Solution solution = savedIn(withMember(plant, "result", *solveUntil(plant, 4749).plan));
    const auto after = [&](double stopped) {
        Notes notes;
        const Json actuals = {transfer("T1", "CDU", 0, 2, 200), transfer("T2", "CDU", 2, 3.5, 150),
                              transfer("Batch", "T1", 2, stopped, 98)};
        return nextMorning(solution, {.roll = {3.5}, .actuals = actuals}, notes).file;
    };
    EXPECT_EQ(after(3)["actuals"].back(), (Json{{"from", "Batch"}, {"end", 0}, {"volume", 2}, {"what", "loss"}}));
    EXPECT_EQ(after(3.49)["vessels"][0]["parcels"][0]["volume"], 2);
}

/// By crude: what is in the tanks, the lines and the ships.
std::map<std::string, double> crudeIn(const Json& caseFile, const std::set<std::string>& openOffers) {
    std::map<std::string, double> held;
    for (const Json& tank : caseFile["tanks"])
        for (const auto& entry : member(tank, "initial").items()) held[entry.key()] += entry.value().get<double>();
    for (const auto& [list, key] : {std::pair("lines", "fill"), {"vessels", "parcels"}})
        for (const Json& item : member(caseFile, list))
            for (const Json& part : openOffers.contains(item["id"]) ? Json() : member(item, key))
                held[part["crude"]] += part["volume"].get<double>();
    return held;
}

/// Some transfers start late, some pump short, and some do not take place.
refinery::Schedule disturbed(const refinery::Schedule& planned, double now, Dice& dice) {
    refinery::Schedule flows;
    for (refinery::Transfer t : planned) {
        if (dice.oneIn(6) && t.line == "Dock") continue;
        if (dice.oneIn(3) && t.line != "Blender") t.start += 0.1 * dice(1, 5) * t.time().width();
        if (dice.oneIn(3)) t.volume *= 0.01 * dice(85, 98);
        flows.push_back(t);
    }
    if (dice.oneIn(2)) flows.push_back({"S1", "S2", now - 0.1, now, 2});
    return flows;
}

TEST(Actuals, EachCrudeAddsUpOverRandomMornings) {
    int rolled = 0;
    for (const int seed : upTo(60)) {
        Dice dice(seed);
        const auto [drawn, schedule] = randomScheduledPlant(seed);
        const Solution solution = savedIn(withMember(drawn, "result", schedule));
        const double now = 0.35 * dice(2, 12);
        const refinery::Schedule flows =
            disturbed(refinery::plannedUpTo(refinery::replayOf(*solution.evaluated), now), now, dice);
        Notes notes;
        Json next;
        try {
            next = rolledByActuals(solution, {.roll = {now}, .actuals = refinery::toJson(flows)["transfers"]}, notes);
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), HasSubstr("more than it held")) << seed;
            continue;
        }
        ++rolled;
        Json piped = drawn;
        piped["pipes"].push_back({{"from", "S1"}, {"to", "S2"}, {"rate", {0, 100}}});
        const refinery::Case plant = refinery::readCase(piped);
        std::set<std::string> openOffers;
        for (const refinery::Vessel& vessel : plant.vessels)
            if (vessel.isOffer() && std::ranges::count(flows, vessel.id, &refinery::Transfer::from) == 0)
                openOffers.insert(vessel.id);
        std::map<std::string, double> accounted = crudeIn(next, openOffers);
        for (const refinery::Movement& movement : replay(plant, flows).movements)
            if (!plant.pipes[movement.pipe].fillsTank())
                for (const int c : indices(movement.carried)) accounted[plant.crudes[c].id] += movement.carried[c];
        for (const auto& [crude, volume] : crudeIn(drawn, openOffers))
            EXPECT_NEAR(accounted[crude], volume, 1e-3) << seed << crude;
        for (const int t : indices(plant.tanks)) {
            double level = levelOf(drawn["tanks"][t]);
            for (const refinery::Transfer& flow : flows)
                level += flow.to == plant.tanks[t].id ? flow.volume : flow.from == plant.tanks[t].id ? -flow.volume : 0;
            EXPECT_NEAR(levelOf(next["tanks"][t]), level, 1e-3) << seed;
        }
    }
    EXPECT_GT(rolled, 45);
}

}  // namespace
}  // namespace crudeline::test
