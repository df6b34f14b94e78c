#include "field/rig_moves.h"
#include "solvers/field/exact/policy_solving.h"
#include "solvers/field/exact/tidying.h"
#include "study/roll_forward.h"
#include "study/summary.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

Solution withPlan(const Json& caseFile, const Json& plan) {
    Notes notes;
    return readSavedResults(withMember(caseFile, "result", plan), notes).present;
}

TEST(RigContracts, AWellIsDrilledOnlyByARigThatStaysUntilItIsFinished) {
    for (const char* method : {"auto", "full-model"})
        for (const auto& [changes, value] : std::vector<std::pair<Changes, double>>{
                 {{}, 0},
                 {{{"/rigs/0/latest_period", 3}}, 3.5 * 300 - 50},
                 {{{"/rigs/0/latest_period", 3}, {"/rigs/0/busy_for", 0.5}}, 3 * 300 - 50},
                 {{{"/rigs/0/latest_period", 3}, {"/rigs/0/busy_for", 0.6}}, 0},
                 {{{"/rigs/1", {{"id", "E"}, {"earliest_period", 2}}}}, 2.5 * 300 - 50}}) {
            const Result result = solve(smallCase("rig-contract-ends", changes), {{"method", method}});
            EXPECT_NEAR(result.objective(), value, 1e-4) << method;
            EXPECT_EQ(result.status, Status::Optimal) << method << value;
        }
}

TEST(RigContracts, TheLastWellOfACampaignMustFitToo) {
    const Json file = closedForm(
        "long-wells", {{"/periods", 3}, {"/period_length", 1}, {"/rigs/0/latest_period", 1}, {"/wells/1/max_rate", 4}});
    for (const char* method : {"auto", "full-model"})
        for (const auto& [drilling, value] : {std::pair(0.7, 55 * (8 * 2.7 + 4 * 2) - 70), {0.75, 55 * 8 * 2.7 - 35}}) {
            const Result result = solve(changed(file, {{"/wells/1/drilling_time", drilling}}), {{"method", method}});
            EXPECT_NEAR(result.objective(), value, 1e-3) << method;
            EXPECT_EQ(result.status, Status::Optimal) << method;
        }
}

TEST(RigContracts, ASolveNamesTheContractThatIsInTheWay) {
    const Json file = smallCase("rig-contract-ends");
    for (const Json& locked : {file, changed(file, {{"/locks/0", {{"action", "keep"}, {"item", "W"}, {"period", 1}}}})})
        EXPECT_THAT(remarks(Study(locked, "case"), solve(locked)),
                    testing::Contains(HasSubstr("no rig can finish its drilling")));
}

TEST(RigContracts, AWellThatIsAddedByHandGetsARigThatCanFinishItAndTheContractRollsForward) {
    const Json file = smallCase("rig-contract-ends", {{"/rigs/1", {{"id", "E"}, {"latest_period", 3}}}});
    const Solution best = withPlan(file, *solve(file).plan);
    const PlanRows rows = best.evaluated->rows(0);
    const auto isWell = [](const auto& row) { return row->cells()["item"] == "W"; };
    const Solution without =
        withEditedRow(best, 0, static_cast<int>(std::ranges::find_if(rows, isWell) - rows.begin()), nullptr);
    const Solution again =
        withEditedRow(without, 0, count(without.evaluated->rows(0)), without.evaluated->newRow(0, "W", 1));
    EXPECT_TRUE(again.result.verdict.valid());
    EXPECT_NEAR(again.result.objective(), best.result.objective(), 1e-4);
    EXPECT_EQ(rolledForward(best, {2, 0})["rigs"],
              Json::parse(R"([{"id": "E", "latest_period": 2, "busy_for": 1.5, "start": "N"}])"));
}

/// The rig starts at Home. The well at Away may be drilled from period 2 on, when its worth is known.
Json twoSites(const Changes& changes = {}) {
    return textbook(changed(Json::parse(R"({"kind": "field", "name": "Two sites", "periods": 3, "period_length": 1,
        "timing": "continuous", "oil_price": 10, "reservoirs": [{"id": "R"}],
        "wells": [{"id": "W", "reservoir": "R", "max_rate": 5, "cost": 30, "earliest_period": 2}],
        "well_platforms": [{"id": "Home", "max_capacity": 9, "existing_capacity": 9, "tied_to": "P"},
                           {"id": "Away", "max_capacity": 9, "existing_capacity": 9, "tied_to": "P"}],
        "production_platforms": [{"id": "P", "max_capacity": 9, "existing_capacity": 9}],
        "pipes": [{"from": "W", "to": "Away"}, {"from": "Home", "to": "P"}, {"from": "Away", "to": "P"}],
        "rigs": [{"id": "D", "start": "Home", "move_time": 0.5, "move_cost": 1}]})"),
                            changes));
}

TEST(RigMoves, OneAheadOfDrillingIsMadeAndGoesWithItsWell) {
    const Solution best = withPlan(twoSites(), *solve(twoSites()).plan);
    EXPECT_NEAR(best.result.objective(), 2 * 50 - 30 - 1, 1e-6);
    const PlanRows rows = best.evaluated->rows(0);
    const auto isWell = [](const auto& row) { return row->cells()["item"] == "W"; };
    const Solution without =
        withEditedRow(best, 0, static_cast<int>(std::ranges::find_if(rows, isWell) - rows.begin()), nullptr);
    EXPECT_THAT((*without.result.plan)["scenarios"][0]["rig_steps"], testing::IsEmpty());
}

TEST(RigMoves, OneThatOnlySomeOutcomesUseStaysWhereItGains) {
    const Json price =
        Json::parse(R"({"id": "price", "known_in_period": 2, "outcomes": [{"name": "high", "probability": 0.5},
        {"name": "low", "probability": 0.5, "changes": [{"set": "oil_price", "value": 1}]}]})");
    for (const double moveTime : {0.5, 0.0}) {
        const field::ScaledField scaled(twoSites({{"/uncertainties/0", price}, {"/rigs/0/move_time", moveTime}}));
        field::Policy policy = field::idlePolicy(scaled, true);
        for (field::Plan& plan : policy.plans) plan.steps = {{0, 0, 1, {}}};
        policy.plans[0].steps.push_back({0, 1, 1, {0}});
        policy.plans[0].rates[0] = {0, 5 / scaled.rateUnit, 5 / scaled.rateUnit};
        policy = field::withoutIdleMoves(scaled, policy);
        EXPECT_TRUE(field::replay(scaled, policy).verdict.valid());
        EXPECT_EQ(policy.plans[1].steps.size(), moveTime > 0 ? 1 : 0);
    }
}

TEST(RigMoves, NoneIsMadeForATaxReliefAlone) {
    const Json tax = {{"id", "T"}, {"rate", 0.8}, {"uplift", 0.5}, {"losses", "refund"}};
    for (const char* method : {"auto", "full-model"}) {
        const Result result = solve(twoSites({{"/taxes/0", tax}}), {{"method", method}, {"work", 5}});
        for (const Json& step : (*result.plan)["scenarios"][0]["rig_steps"]) EXPECT_EQ(step["platform"], "Away");
    }
}

TEST(RigMoves, NoMethodPlansOneThatDrillsNothingUnderEitherPolicy) {
    for (const int seed : upTo(24)) {
        Json file = seed % 2 == 0 ? randomProject(seed) : randomVenture(seed);
        file["rigs"][0]["move_cost"] = 0;
        const Result result = solve(file, {{"method", seed % 4 < 2 ? "auto" : "full-model"},
                                           {"policy", seed % 3 == 0 ? "fixed" : "adaptive"},
                                           {"gap", 0.03},
                                           {"work", 1}});
        if (!result.plan) continue;
        const field::Case field = field::readCase(file);
        for (const field::MoveAhead& move : field::movesAhead(field, field::readPolicy(field, *result.plan)))
            EXPECT_GT(move.used, 0) << seed;
    }
}

}  // namespace
}  // namespace crudeline::test
