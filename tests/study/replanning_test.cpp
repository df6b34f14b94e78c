#include "common/files.h"
#include "refinery/planning/transfer_rows.h"
#include "schema/case_editing.h"
#include "study/comparison.h"
#include "study/roll_forward.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

Solution opened(const Json& caseFile) {
    Notes notes;
    Solution solution = readSavedResults(caseFile, notes).present;
    EXPECT_THAT(notes, testing::IsEmpty());
    return solution;
}

Solution solved(const Json& caseFile, double target = infinity, const Json& settings = Json::object()) {
    const Result result = solveUntil(caseFile, target, settings);
    return result.plan ? opened(withMember(caseFile, "result", *result.plan)) : Solution();
}

refinery::TransferRow rowOf(const refinery::Transfer& transfer) {
    return refinery::TransferRow(transfer);
}

/// Any valid schedule will do, so the first one ends the search.
constexpr double anyValue = -1e12;

TEST(Locks, AFrozenStartIsKeptWhileALateShipIsPlannedAround) {
    const Solution before = solved(example("lee1-margin"), 7974.9);
    Json late = changed(example("lee1-margin"), {{"/vessels/1/arrival", 5}});
    before.evaluated->freezeBefore(late, 0, 2);
    const Solution after = solved(withMember(late, "result", *before.result.plan));
    ASSERT_NE(after.evaluated, nullptr);
    EXPECT_LE(after.result.objective(), 7975.01);
    const auto levelOnDay2 = [](const Solution& solution, int tank) {
        return refinery::volumeOf(refinery::readCase(rolledForward(solution, {2})).tanks[tank].initial);
    };
    for (const int t : upTo(4)) EXPECT_NEAR(levelOnDay2(before, t), levelOnDay2(after, t), 1e-3);
}

TEST(Locks, EveryLockOfARandomRefineryHoldsInWhatIsSolvedFromNothing) {
    int replanned = 0;
    for (const int seed : upTo(20)) {
        Json plant = seed < 8 ? randomRefinery(seed) : randomPlant(seed);
        const Solution first = solved(plant, anyValue);
        if (!first.evaluated) continue;
        const PlanRows rows = first.evaluated->rows(0);
        first.evaluated->freezeBefore(plant, 0, 1 + seed % 3);
        keepRow(plant, *rows.back());
        EXPECT_THAT(brokenRules(plant, *first.result.plan), testing::IsEmpty()) << seed;
        EXPECT_THAT(brokenRules(plant, first.evaluated->withRow(0, count(rows) - 1, nullptr)),
                    testing::Contains("lock"))
            << seed;
        const Result again = solveUntil(plant, anyValue);
        EXPECT_NE(again.plan, nullptr) << plant.dump();
        EXPECT_GE(again.bound, first.result.objective()) << seed;
        ++replanned;
    }
    EXPECT_GE(replanned, 12);
}

TEST(Locks, AForbiddenPipeIsAvoidedAndAKeptTransferIsCheckedAgainstTheCase) {
    Json plant = example("lee1-margin");
    forbidRow(plant, rowOf({"V1", "ST1", 0, 2.5}));
    for (const refinery::Transfer& t : refinery::readSchedule(*solved(plant, anyValue).result.plan))
        EXPECT_TRUE(t.from != "V1" || t.start >= 2.5 - 1e-5);
    keepRow(plant, rowOf({"V2", "ST2", 3, 5, 1000}));
    EXPECT_THAT(problemsOf(plant), HasSubstr("it is kept from 3, but the vessel arrives at 4"));
    plant["locks"].push_back(plant["locks"].back());
    EXPECT_THAT(problemsOf(plant), HasSubstr("another transfer is kept in the same pipe"));
    forbidRow(plant, rowOf({"V1", "ST1", 1, 3}));
    EXPECT_EQ(plant["locks"][0]["end"], 2.5);
}

TEST(Locks, TheEventModelKeepsThemToo) {
    Json plant = example("lee1-margin");
    keepRow(plant, rowOf({"V2", "ST2", 5.5, 8, 1000, 1}));
    const Solution solution = solved(plant, anyValue, {{"events", 4}});
    ASSERT_NE(solution.evaluated, nullptr);
    EXPECT_TRUE(solution.result.verdict.valid());
}

TEST(Locks, BothMethodsAgreeOnALockedField) {
    for (const int seed : upTo(8)) {
        Json field = randomField(seed);
        for (const char* key : {"earliest_period", "latest_period"}) field["wells"][0].erase(key);
        field.erase("budget");
        field["locks"] = {{{"action", "keep"}, {"item", "W1"}, {"period", 3}},
                          {{"action", "keep"}, {"item", "N2"}, {"period", 2}, {"capacity", 3.5}},
                          {{"action", "forbid"}, {"item", "W3"}, {"period", 2 + seed % 3}}};
        const Result annealed = solve(field);
        const Result exact = solve(field, {{"method", "full-model"}});
        ASSERT_EQ(annealed.status, Status::Optimal) << seed;
        EXPECT_NEAR(annealed.objective(), exact.objective(), 3e-4 * std::abs(exact.objective())) << seed;
        EXPECT_LE(annealed.objective(), solve(withMember(field, "locks", nullptr)).bound + 1e-6) << seed;
    }
}

TEST(Locks, ThoseThatContradictOneAnotherAreProvenImpossible) {
    Json field = example("dissertation-field");
    field["locks"] = {{{"action", "keep"}, {"item", field["wells"][0]["id"]}, {"period", 2}}};
    field["frozen_periods"] = 3;
    EXPECT_EQ(solve(field).status, Status::Infeasible);
}

TEST(RollForward, AShipDueAfterTheHorizonComesNearerAndItsPipeHasCarriedNothing) {
    const Json plant = changed(
        example("lee1-margin"),
        {{"/vessels/2", Json::parse(R"({"id": "V3", "arrival": 9, "parcels": [{"crude": "A", "volume": 100}]})")},
         {"/pipes/8", {{"from", "V3"}, {"to", "ST1"}, {"rate", {0, 500}}, {"min_volume", 50}}}});
    const Json next = rolledForward(solved(plant, anyValue), {2});
    EXPECT_EQ(next["vessels"].back()["arrival"], 7);
    EXPECT_EQ(next["pipes"].back(), plant["pipes"].back());
}

TEST(RollForward, TheRestOfAScheduleStaysValidAndEndsWithTheSameStock) {
    int rolled = 0;
    for (const int seed : upTo(24)) {
        const Solution whole = solved(seed < 10 ? randomRefinery(seed) : randomPlant(seed), anyValue);
        for (const double time : whole.evaluated ? std::vector{0.7, 3.0, 5.2} : std::vector<double>()) {
            const Json next = rolledForward(whole, {time});
            const Solution rest = opened(next);
            ASSERT_NE(rest.evaluated, nullptr) << seed << " at " << time;
            EXPECT_THAT(brokenRules(inputsOf(next), *rest.result.plan), testing::IsEmpty()) << seed << " at " << time;
            for (const int t : upTo(4))
                for (const int c : upTo(4))
                    EXPECT_NEAR(refinery::replayOf(*rest.evaluated).slices.back().stock[t][c],
                                refinery::replayOf(*whole.evaluated).slices.back().stock[t][c], 1e-3);
            if (time == 3) {
                EXPECT_NE(solveUntil(next, anyValue).plan, nullptr) << seed;
            }
            ++rolled;
        }
    }
    EXPECT_GE(rolled, 45);
}

TEST(RollForward, CarriesCargoSettlingLineUpAndDate) {
    Json plant = changed(example("lee1-margin"), {{"/start_date", "2026-12-21"},
                                                  {"/tanks/0/settling_time", 0.5},
                                                  {"/tanks/0/capacity", 2000},
                                                  {"/cdus/0/changeover_cost", 7}});
    const auto transfer = [](const char* from, const char* to, double start, double end, double volume) {
        return Json{{"from", from}, {"to", to}, {"start", start}, {"end", end}, {"volume", volume}};
    };
    plant["result"]["transfers"] = {transfer("V1", "ST1", 0, 4, 1000), transfer("CT1", "CDU1", 0, 5, 500)};
    const Json next = rolledForward(opened(plant), {3});
    EXPECT_EQ(next["start_date"], "2026-12-24 00:00");
    EXPECT_EQ(next["horizon"], 5);
    EXPECT_EQ(next["vessels"][0]["parcels"][0]["volume"], 250);
    EXPECT_EQ(next["vessels"][0]["moored"], true);
    EXPECT_EQ(next["vessels"][1]["arrival"], 1);
    EXPECT_EQ(next["tanks"][0]["initial"]["A"], 1000);
    EXPECT_EQ(next["tanks"][2]["demand"], (Json{700, 700}));
    const Json otherStart = {{"transfers", {transfer("CT2", "CDU1", 0, 5, 500), transfer("ST1", "CT1", 0.4, 1, 10)}}};
    EXPECT_THAT(brokenRules(inputsOf(next), otherStart), testing::Contains("settling"));
    EXPECT_EQ(Study(next, "").judge(otherStart).breakdown.back().amount, -7);
}

TEST(RollForward, ShipsThatWaitKeepTheirOrder) {
    Json plant = changed(example("lee1-margin"), {{"/vessels/1/arrival", 1}});
    plant["result"]["transfers"] = {{{"from", "CT1"}, {"to", "CDU1"}, {"start", 0}, {"end", 5}, {"volume", 500}}};
    const Json overtaking = {{"transfers",
                              {{{"from", "V2"}, {"to", "ST2"}, {"start", 0}, {"end", 2}, {"volume", 1000}},
                               {{"from", "V1"}, {"to", "ST1"}, {"start", 2}, {"end", 4}, {"volume", 1000}}}}};
    EXPECT_THAT(brokenRules(rolledForward(opened(plant), {3}), overtaking),
                testing::AllOf(testing::Contains("berth_order"), testing::Not(testing::Contains("arrival"))));
}

TEST(RollForward, ALineGoesWhenTooFewOfItsSourcesRemain) {
    Json plant =
        changed(example("lee1-margin"), {{"/lines/0", Json::parse(R"({"id": "L", "from": ["V1", "ST2"], "to": ["CT2"],
        "rate": [0, 500], "min_sources": 2, "max_sources": 2})")}});
    plant["result"]["transfers"] = {{{"from", "CT1"}, {"to", "CDU1"}, {"start", 0}, {"end", 5}, {"volume", 500}},
                                    {{"from", "ST1"}, {"to", "CT2"}, {"start", 0}, {"end", 0.5}, {"volume", 250}},
                                    {{"from", "V1"}, {"to", "ST1"}, {"start", 0.5}, {"end", 2.5}, {"volume", 1000}}};
    const Json next = rolledForward(opened(plant), {3});
    EXPECT_THAT(member(next, "lines"), testing::IsEmpty());
    EXPECT_EQ(problemsOf(next), "");
}

TEST(SavedResults, AProofDoesNotSurviveAnotherPolicy) {
    const Json field = closedForm("appraisal");
    const Json file = withMember(field, "result", toJson(solve(field), Study(field, "case")));
    EXPECT_EQ(opened(changed(file, {{"/solver/seed", 7}})).result.status, Status::Optimal);
    EXPECT_EQ(opened(changed(file, {{"/solver/policy", "fixed"}})).result.status, Status::Feasible);
}

TEST(RollForward, TheRestOfAFieldEarnsWhatTheScenarioStillEarns) {
    for (const int seed : upTo(12)) {
        const Solution whole = solved(randomField(seed));
        const int scenario = seed % 4;
        const int period = 1 + seed % 3;
        const Json next = rolledForward(whole, {period + 1.0, scenario});
        const Solution rest = opened(next);
        ASSERT_NE(rest.evaluated, nullptr) << seed;
        EXPECT_THAT(brokenRules(inputsOf(next), *rest.result.plan), testing::IsEmpty()) << seed;
        const field::Case& field = field::caseOf(whole.study->checked());
        const auto& cash = field::replayOf(*whole.evaluated).scenarios[scenario].cash;
        double still = 0;
        for (const int t : Span(period, count(cash))) still += field.discount(t - period) * cash[t].net();
        EXPECT_THAT(field::replayOf(*rest.evaluated).npvs(), testing::Contains(testing::DoubleNear(still, 1e-5)))
            << seed;
        const Result again = solve(inputsOf(next));
        EXPECT_EQ(again.status, Status::Optimal) << seed;
        EXPECT_NEAR(again.objective(), rest.result.objective(), 0.3) << seed;
    }
}

TEST(PlanEditing, AnInvestmentMovesInEveryScenarioThatCannotYetDiffer) {
    const Solution best = solved(example("satellites-6"), 1000);
    const PlanRows rows = best.evaluated->rows(0);
    const int hub = static_cast<int>(
        std::ranges::find(rows, "H1", [](const auto& row) { return row->itemIn("item"); }) - rows.begin());
    const Solution without = withEditedRow(best, 0, hub, nullptr);
    EXPECT_TRUE(without.result.verdict.valid());
    EXPECT_LT(without.result.objective(), best.result.objective());
    for (const int s : upTo(6)) EXPECT_EQ(without.evaluated->rows(s).size(), best.evaluated->rows(s).size() - 1);
    EXPECT_THAT([&] { withEditedRow(best, 0, hub, withMember(rows[hub]->cells(), "at", "NA")); },
                testing::ThrowsMessage<InputError>(HasSubstr("H1 has no pipe to NA")));
    EXPECT_THAT(cellText(compareSolutions({"a", best}, {"b", without})[2].rows.at(0)[0]), "H1");
}

TEST(SavedResults, ABoundDoesNotSurviveAChangeToItsCaseAndAPlanFollowsARenaming) {
    const Json file = readCaseFile(sourcePath("tests/data/format-1/berth.json"));
    EXPECT_TRUE(std::isfinite(opened(file).result.bound));
    const Result changedByHand = opened(changed(file, {{"/crudes/0/margin", 50}})).result;
    EXPECT_TRUE(changedByHand.isOutOfDate);
    EXPECT_EQ(changedByHand.bound, infinity);
    Json renamed = inputsOf(file);
    setAttribute(renamed, schemaOf(renamed, ""), {"tanks", 2}, "id", "Blend tank");
    const Solution carried = carriedOver(opened(file), renamed);
    EXPECT_EQ(carried.study->file(), renamed);
    EXPECT_TRUE(carried.result.verdict.valid());
}

}  // namespace
}  // namespace crudeline::test
