#include "refinery/planning/frozen_start.h"
#include "refinery/planning/vessel_slack.h"
#include "run/sensitivity.h"
#include "study/roll_forward.h"
#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Solution solutionOf(const Json& caseFile, const Json& plan) {
    Notes notes;
    return readSavedResults(withMember(caseFile, "result", plan), notes).present;
}

Json feed(const char* tank, double start, double end, double volume) {
    return {{"from", tank}, {"to", "U"}, {"start", start}, {"end", end}, {"volume", volume}};
}

std::vector<std::string> changesIn(const Json& caseFile, const Json& plan) {
    std::vector<std::string> sentences;
    for (const ChangeInWords& change : Study(caseFile, "case").evaluate(plan)->changes())
        sentences.push_back(change.sentence);
    return sentences;
}

/// TH runs dry on day 4, and TL takes over.
Solution twoRuns(const Changes& changes = {}) {
    const Json plant = twoTanks({{"/units/time", "day"}, {"/tanks/1/initial/H", 400}, {"/cdus/0/max_tanks", 1}});
    return solutionOf(changed(plant, changes), {{"transfers", {feed("TH", 0, 4, 400), feed("TL", 4, 10, 600)}}});
}

TEST(NextMorning, TheRestOfARandomScheduleIsValidAndNoChange) {
    for (const int seed : upTo(40)) {
        const auto [plant, schedule] = randomScheduledPlant(seed);
        for (const double time : {1.0, 2.2, 3.7}) {
            const Json next = rolledForward(solutionOf(plant, schedule), {.at = time, .frozen = 0.5});
            const Study study(next, "next");
            const auto evaluated = study.evaluate(next["result"]);
            EXPECT_TRUE(evaluated->verdict().valid())
                << seed << " at " << time << ": " << evaluated->verdict().broken.front().message;
            EXPECT_THAT(evaluated->changes(), testing::IsEmpty());
            for (const Problem& warning : study.kind().findWarnings(next))
                EXPECT_FALSE(warning.isRepairable) << warning.message;
        }
    }
}

TEST(NextMorning, NoPartOfAValidScheduleIsSaidNotToFit) {
    for (const int seed : upTo(150)) {
        Dice dice(seed);
        auto [plant, schedule] = randomScheduledPlant(seed);
        const double frozen = plant["frozen_until"] = 0.4 * dice(0, 8);
        for (const Json& own : schedule["transfers"])
            if (own["start"] < frozen || dice.oneIn(2)) plant["locks"].push_back(withMember(own, "action", "keep"));
        for (const refinery::FrozenViolation& misfit : refinery::frozenViolations(plant))
            ADD_FAILURE() << seed << ": " << misfit.cause;
    }
}

TEST(NextMorning, ALowGaugeMovesOnlyWhatItMustAndItsPriceIsNotMoney) {
    const Json next = changed(inputsOf(rolledForward(twoRuns(), {1})), {{"/tanks/1/initial/H", 275}});
    const Result result = solve(next);
    EXPECT_NEAR(result.objective(), 275 * 3 + 625, 1e-3);
    EXPECT_GT(result.verdict.changePenalty, 0);
    EXPECT_GE(result.bound, result.objective());
    EXPECT_THAT(changesIn(next, *result.plan), ElementsAre("TH → U, day 0: ends 6 h earlier, carries 25 less",
                                                           "TL → U, day 3: starts 6 h earlier, carries 25 more"));
}

TEST(NextMorning, OneControlGoesFromChangeLeastToEarnMost) {
    // A third tank has turned up, with a slightly better crude.
    const Json next = changed(inputsOf(rolledForward(twoRuns(), {1})),
                              {{"/crudes/2", {{"id", "M"}, {"margin", 1.01}, {"properties", Json::object()}}},
                               {"/tanks/2", {{"id", "TM"}, {"capacity", 900}, {"initial", {{"M", 900}}}}},
                               {"/pipes/2", {{"from", "TM"}, {"to", "U"}, {"rate", {0, 100}}}}});
    EXPECT_NEAR(solve(next, {{"stay_close", 0}}).objective(), 900 + 606, 1e-3);
    const Result usual = solve(next);
    EXPECT_NEAR(usual.objective(), 900 + 600, 1e-3);
    EXPECT_GE(usual.bound, 900 + 606);
    EXPECT_EQ(usual.status, Status::Feasible);
    const Json muchBetter = changed(next, {{"/crudes/2/margin", 2}});
    EXPECT_NEAR(solve(muchBetter).objective(), 900 + 1200, 1e-3);
    EXPECT_NEAR(solve(muchBetter, {{"stay_close", 1}}).objective(), 900 + 600, 1e-3);
}

TEST(NextMorning, TheHorizonGrowsWithItsCapsAndWhatIsAddedIsNoChange) {
    Notes notes;
    const Json next = rolledForward(twoRuns({{"/cdus/0/demand", {500, 1000}}}), {.at = 1, .horizon = 12}, &notes);
    EXPECT_EQ(next["cdus"][0]["demand"], Json::array({400, 1200}));
    EXPECT_THAT(notes, ElementsAre(HasSubstr("highest demand of U")));
    const Result result = solve(next);
    EXPECT_NEAR(result.objective(), 900 + 900, 1e-3);
    EXPECT_THAT(Study(next, "next").evaluate(*result.plan)->changes(), testing::IsEmpty());
    EXPECT_EQ(rolledForward(solutionOf(next, *result.plan), {2})["name"], "Two tanks, from day 2");
}

TEST(NextMorning, EachPlaceThatIsTurningRoundStaysTaken) {
    Changes changes{{"/tanks/0/initial/L", 0}, {"/berths/0", {{"id", "B"}, {"capacity", 2}, {"turnaround", 3}}}};
    Json transfers = {feed("TH", 0, 10, 1000)};
    for (const int v : upTo(3)) {
        const std::string id = "V" + std::to_string(v);
        changes.push_back({"/vessels/-",
                           {{"id", id},
                            {"arrival", 0},
                            {"berth", "B"},
                            {"waiting_cost", 1},
                            {"parcels", {{{"crude", "L"}, {"volume", 50}}}}}});
        changes.push_back({"/pipes/-", {{"from", id}, {"to", "TL"}, {"rate", {0, 100}}}});
        transfers.push_back({{"from", id},
                             {"to", "TL"},
                             {"start", v == 2 ? 6 : 0},
                             {"end", v == 2 ? 7 : 1 + 0.25 * v},
                             {"volume", 50}});
    }
    changes.insert(changes.begin(), {"/vessels", Json::array()});
    const Solution solution = solutionOf(twoTanks(changes), {{"transfers", transfers}});
    EXPECT_NEAR(solve(rolledForward(solution, {1.5}), {{"stay_close", 0}}).verdict.amount("waiting"), -2.5, 1e-4);
    EXPECT_THROW(rolledForward(solution, {.at = 9, .horizon = 10, .frozen = 2}), InputError);
}

TEST(NextMorning, AFrozenFeedThatNoLongerFitsIsNamedAndMended) {
    const Json frozen = rolledForward(twoRuns(), {.at = 3, .frozen = 2});
    const Json low = changed(frozen, {{"/tanks/1/initial/H", 90}});
    const Problems warnings = refinery::kind().findWarnings(low);
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_THAT(warnings[0].message, HasSubstr("the frozen transfer TH → U from day 0 no longer fits"));
    const Result refused = solve(low);
    EXPECT_EQ(refused.status, Status::Infeasible);
    EXPECT_THAT(refused.findings.conflicts.at(0).message, HasSubstr("TH → U from day 0 carries 90 in place of 100"));

    Notes notes;
    const Json slowed = refinery::kind().mended(low, notes);
    EXPECT_EQ(slowed["frozen_until"], 2);
    EXPECT_THAT(refinery::kind().findWarnings(slowed), testing::IsEmpty());
    EXPECT_NEAR(solve(slowed).objective(), 90 * 3 + 600, 1e-3);

    const Json thawed = refinery::kind().mended(changed(frozen, {{"/tanks/1/initial/H", 20}}), notes);
    EXPECT_NEAR(solve(thawed).objective(), 20 * 3 + 680, 1e-3);
}

TEST(NextMorning, RandomMorningsAreAlwaysMendedToLocksThatFit) {
    for (const int seed : upTo(30)) {
        const auto [plant, schedule] = randomScheduledPlant(seed);
        Json next = rolledForward(solutionOf(plant, schedule), {.at = 0.5, .frozen = 3});
        for (Json& volume : next["tanks"][seed % 4]["initial"])
            volume = volume.get<double>() * (seed % 3 == 0 ? 0.3 : 0.85);
        if (seed % 2 == 0) next["vessels"][0]["arrival"] = next["vessels"][0]["arrival"].get<double>() + 0.7;
        Notes notes;
        const Json mended = refinery::kind().mended(next, notes);
        ASSERT_EQ(problemsOf(mended), "") << seed;
        for (const Problem& warning : refinery::kind().findWarnings(mended))
            EXPECT_FALSE(warning.isRepairable) << warning.message;
        EXPECT_EQ(notes.empty(), mended == next) << seed;
    }
}

TEST(NextMorning, EachShipMayBeLateByItsSlackAndNoMore) {
    int moved = 0;
    for (const int seed : upTo(40)) {
        const ScheduledPlant drawn = randomScheduledPlant(seed);
        const refinery::Case plant = refinery::readCase(drawn.plant);
        const refinery::Schedule schedule = refinery::readSchedule(drawn.schedule);
        const auto slacks = vesselSlacks(plant, replay(plant, schedule));
        for (const int v : indices(slacks)) {
            const refinery::Vessel& vessel = plant.vessels[v];
            const std::optional<Range> stay = replay(plant, schedule).stays[v];
            if (!stay || vessel.moored || vessel.statedArrival < 0) continue;
            const double arrival = vessel.arrivalFor(stay->low);
            const auto holds = [&](double delay, double shift) {
                refinery::Case late = plant;
                late.vessels[v].statedArrival = late.vessels[v].latestArrival = late.vessels[v].arrival =
                    arrival + delay;
                refinery::Schedule shifted = schedule;
                for (refinery::Transfer& t : shifted)
                    if (t.involves(vessel.id)) {
                        t.start += shift;
                        t.end += shift;
                    }
                return replay(late, shifted).verdict.valid();
            };
            const auto [still, moving] = slacks[v];
            const double shift = std::max(0.0, arrival + moving + plant.berths[*vessel.berth].mooringTime -
                                                   firstStartIn(replay(plant, schedule), plant.vessels[v]));
            EXPECT_TRUE(holds(still, 0)) << seed;
            EXPECT_FALSE(holds(still + 0.01, 0)) << seed;
            EXPECT_TRUE(holds(moving, shift)) << seed;
            EXPECT_TRUE(plant.hasRunningGauges() || vessel.lifting || !holds(moving + 0.01, shift + 0.01)) << seed;
            moved += moving > still ? 1 : 0;
        }
    }
    EXPECT_GT(moved, 40);
}

TEST(NextMorning, ALateShipCostsTheCrudeThatIsNotRun) {
    // From its arrival it takes a day to unload, and then its crude earns 2 more on 100 a day.
    const Study study(
        twoTanks(
            {{"/tanks/1/initial/H", 0},
             {"/vessels/0",
              {{"id", "V"}, {"arrival", 3}, {"max_transfers", 1}, {"parcels", {{{"crude", "H"}, {"volume", 1000}}}}}},
             {"/pipes/2", {{"from", "V"}, {"to", "TH"}, {"rate", {0, 1000}}}}}),
        "case");
    Sensitivity delays = plannedDelays(study, 1);
    DelayTrials trials(study);
    for (TrialRecord& trial : delays.trials)
        trial = trials.run(trial, [](const Study& late) { return solve(late.file()); });
    EXPECT_NEAR(lossIn(delays, delays.trials.at(1)), 200, 1e-3);
    EXPECT_EQ(readSensitivity(toJson(delays)).kind, Sensitivity::Kind::Delays);
}

TEST(NextMorning, AFieldKeepsItsIssuedInvestmentsUnlessAChangePays) {
    const Json field = example("basin-8");
    const Json next =
        rolledForward(solutionOf(field, *solve(field).plan), {.at = 2, .horizon = field["periods"].get<double>()});
    ASSERT_FALSE(next[issuedKey].empty());
    const Study study(next, "next");
    EXPECT_TRUE(study.judge(next["result"]).valid());
    const Result least = solve(next, {{"stay_close", 1}, {"work", 10}});
    EXPECT_THAT(study.evaluate(*least.plan)->changes(), testing::IsEmpty());
    EXPECT_GE(least.bound, solve(next, {{"stay_close", 0}, {"work", 10}}).objective() - 1e-3);

    const Json cheap = changed(next, {{"/oil_price", 1}});
    EXPECT_THAT(changesIn(cheap, *solve(cheap).plan), testing::Contains(HasSubstr("no longer firmly planned")));
}

}  // namespace
}  // namespace crudeline::test
