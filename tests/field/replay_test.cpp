#include "field/planning/decision_tree.h"
#include "field/planning/economics.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using Edits = std::vector<std::pair<std::string, Json>>;

Json smallField() {
    return textbook(Json::parse(
        R"({"kind": "field", "name": "Small", "periods": 3, "period_length": 2, "oil_price": 10,
        "operating_cost": 1, "discount_rate": 0.1,
        "reservoirs": [{"id": "R", "curve": [{"produced": 0, "pressure": 100, "gor": 1}, {"produced": 40, "pressure": 60, "gor": 3}]}],
        "wells": [{"id": "W1", "reservoir": "R", "productivity_index": 0.1, "cost": 5, "drilling_time": 1},
                  {"id": "W2", "reservoir": "R", "productivity_index": 0.1, "cost": 6, "drilling_time": 1}],
        "well_platforms": [{"id": "N1", "max_capacity": 9, "fixed_cost": 10}, {"id": "N2", "max_capacity": 9, "capacity_cost": 2}],
        "production_platforms": [{"id": "P", "max_capacity": 9, "fixed_cost": 50, "lead_periods": 1, "separator_pressure": 20}],
        "pipes": [{"from": "W1", "to": "N1", "oil_drop": 1}, {"from": "W2", "to": "N2", "cost": 1},
                  {"from": "N1", "to": "P", "gas_drop": 2}, {"from": "N2", "to": "P", "cost": 3}],
        "rigs": [{"id": "D", "move_cost": 4, "move_time": 0.5}]})"));
}

Json smallPlan() {
    return Json::parse(R"({"scenarios": [{
        "platforms": [{"id": "P", "period": 1, "capacity": 6}, {"id": "N1", "period": 2, "capacity": 4, "to": "P"},
                      {"id": "N2", "period": 3, "capacity": 2, "to": "P"}],
        "rig_steps": [{"rig": "D", "period": 2, "platform": "N1", "wells": ["W1"]}, {"rig": "D", "period": 3, "platform": "N2", "wells": ["W2"]}],
        "oil_rates": {"W1": [0, 3, 4], "W2": [0, 0, 2]}}]})");
}

double npvOf(const Json& field, const Json& plan) {
    const Verdict verdict = Study(field, "case").judge(plan);
    EXPECT_TRUE(verdict.valid()) << verdict.broken.front().message;
    return verdict.objective();
}

const double smallNpv = -50 + (54 - 15) / 1.21 + (108 - 4 - 3 - 4 - 6 - 1) / (1.21 * 1.21);

TEST(FieldReplay, ValuesAValidPlanExactly) {
    EXPECT_NEAR(npvOf(smallField(), smallPlan()), smallNpv, 1e-9);
}

TEST(FieldReplay, ValuesTheDissertationsOwnPlan) {
    EXPECT_NEAR(
        npvOf(example("dissertation-field"), readJsonFile(sourcePath("tests/data/dissertation-field.published.json"))),
        331.08, 1e-9);
}

TEST(FieldReplay, CountsRoyaltyGasAndClosingCosts) {
    const double second = 1 / 1.21;
    const double third = second * second;
    EXPECT_NEAR(npvOf(changed(smallField(), {{"/royalty", 0.1}}), smallPlan()), smallNpv - 6 * second - 12 * third,
                1e-9);
    EXPECT_NEAR(npvOf(changed(smallField(), {{"/gas_price", 2}}), smallPlan()),
                smallNpv + 12 * second + 2 * 12 * 1.3 * third, 1e-9);
    const Json costly = changed(
        smallField(), {{"/well_platforms/0/fixed_operating_cost", 1}, {"/well_platforms/0/abandonment_cost", 7}});
    EXPECT_NEAR(npvOf(costly, smallPlan()), smallNpv - 2 * second - 2 * third - 7 * third, 1e-9);
    const Json closedEarly = changed(
        smallPlan(), {{"/scenarios/0/oil_rates/W1/2", 0}, {"/scenarios/0/abandoned/0", {{"id", "N1"}, {"period", 3}}}});
    EXPECT_NEAR(npvOf(costly, closedEarly), smallNpv - 2 * second - (72 + 7) * third, 1e-9);
}

TEST(FieldReplay, WhatExistsCostsNothingAndFlowsAtOnce) {
    const Json brownfield = changed(smallField(), {{"/production_platforms/0/existing_capacity", 6},
                                                   {"/well_platforms/0/existing_capacity", 4},
                                                   {"/well_platforms/0/tied_to", "P"},
                                                   {"/wells/0/drilled_from", "N1"}});
    const Json plan =
        Json::parse(R"({"scenarios": [{"platforms": [], "rig_steps": [], "oil_rates": {"W1": [3, 0, 0]}}]})");
    EXPECT_NEAR(npvOf(brownfield, plan), 54, 1e-9);
    EXPECT_THAT(brokenRules(changed(brownfield, {{"/reservoirs/0/already_produced", 35}}), plan),
                testing::Contains("reserves"));
}

struct PlanBreak {
    const char* rule;
    Edits toCase;
    Edits toScenario;
};

TEST(FieldReplay, NamesEachRuleThatIsBrokenAlone) {
    const std::vector<PlanBreak> breaks{
        {"ordered_twice", {}, {{"/platforms/3", {{"id", "P"}, {"period", 2}, {"capacity", 1}}}}},
        {"platform_size", {}, {{"/platforms/0/capacity", 10}}},
        {"host_order",
         {{"/production_platforms/0/lead_periods", 0}},
         {{"/platforms/0/period", 2}, {"/platforms/1/period", 1}}},
        {"horizon",
         {},
         {{"/rig_steps/2", {{"rig", "D"}, {"period", 4}, {"platform", "N1"}, {"wells", Json::array()}}}}},
        {"window", {{"/wells/0/earliest_period", 3}}, {}},
        {"window", {{"/well_platforms/1/latest_period", 2}}, {}},
        {"window", {{"/rigs/0/latest_period", 2}}, {}},
        {"drilled_twice", {{"/wells/0/drilling_time", 0}}, {{"/rig_steps/0/wells/1", "W1"}}},
        {"platform_not_ready", {}, {{"/rig_steps/0/period", 1}}},
        {"no_pipe", {}, {{"/rig_steps/1/platform", "N1"}, {"/oil_rates/W2", nullptr}}},
        {"slots", {{"/well_platforms/0/slots", 0}}, {}},
        {"rig_time", {{"/rigs/0/move_time", 1.1}}, {}},
        {"budget", {{"/budget", 49}}, {}},
        {"abandonment", {}, {{"/abandoned/0", {{"id", "N2"}, {"period", 2}}}}},
        {"no_way_to_shore", {}, {{"/oil_rates/W2/1", 1}}},
        {"no_way_to_shore", {{"/production_platforms/0/lead_periods", 2}}, {}},
        {"no_way_to_shore",
         {},
         {{"/abandoned/0", {{"id", "P"}, {"period", 3}}},
          {"/platforms/2", nullptr},
          {"/rig_steps/1", nullptr},
          {"/oil_rates/W2/2", 0}}},
        {"abandonment",
         {},
         {{"/abandoned/0", {{"id", "P"}, {"period", 3}}}, {"/oil_rates/W1/2", 0}, {"/oil_rates/W2/2", 0}}},
        {"negative_rate", {}, {{"/oil_rates/W2/0", -1}}},
        {"well_life", {{"/wells/0/life_periods", 1}}, {}},
        {"well_rate", {{"/wells/0/max_rate", 3.9}}, {}},
        {"well_rate", {{"/wells/0/max_drawdown", 39}}, {}},
        {"well_gor", {{"/wells/1/max_gor", 1.29}}, {}},
        {"pressure", {{"/production_platforms/0/separator_pressure", 39.7}}, {}},
        {"rate_rises", {{"/non_increasing_rates", true}}, {}},
        {"deliverability", {{"/wells/0/initial_deliverability", 4.9}, {"/wells/0/size", 30}}, {}},
        {"reserves", {{"/reservoirs/0/size", 17.9}}, {}},
        {"platform_oil", {}, {{"/platforms/0/capacity", 5.9}}},
        {"platform_gas", {{"/production_platforms/0/max_gas_rate", 7.7}}, {}},
    };
    for (const PlanBreak& one : breaks) {
        const Json plan = {{"scenarios", {changed(smallPlan()["scenarios"][0], one.toScenario)}}};
        EXPECT_THAT(brokenRules(changed(smallField(), one.toCase), plan), testing::ElementsAre(one.rule));
    }
    EXPECT_THAT(brokenRules(changed(smallField(), {{"/production_platforms/0/separator_pressure", 39.6}}), smallPlan()),
                testing::IsEmpty());
}

Json uncertainField() {
    return changed(smallField(), {{"/uncertainties/0", Json::parse(R"({"id": "u", "known_by_drilling": ["W1"],
        "outcomes": [{"name": "a", "probability": 0.25}, {"name": "b", "probability": 0.75}]})")}});
}

Json twoPlans(const Edits& toSecond, const char* policy = "adaptive") {
    const Json plan = smallPlan()["scenarios"][0];
    return {{"policy", policy},
            {"scenarios",
             {changed(plan, {{"/outcomes/u", "a"}}), changed(changed(plan, toSecond), {{"/outcomes/u", "b"}})}}};
}

TEST(FieldReplay, AWellRevealsItsOutcomeToRatesAtOnceAndToInvestmentsAPeriodLater) {
    using testing::ElementsAre;
    const Json field = uncertainField();
    EXPECT_THAT(brokenRules(field, twoPlans({{"/oil_rates/W1/1", 2}})), ElementsAre());
    EXPECT_THAT(brokenRules(field, twoPlans({{"/platforms/2/capacity", 3}})), ElementsAre());
    EXPECT_THAT(brokenRules(field, twoPlans({{"/platforms/1/capacity", 5}})), ElementsAre("foresight"));
    EXPECT_THAT(brokenRules(field, twoPlans({{"/platforms/2/capacity", 3}}, "fixed")), ElementsAre("foresight"));
    const Json later = changed(field, {{"/uncertainties/0/known_by_drilling/0", "W2"}});
    EXPECT_THAT(brokenRules(later, twoPlans({{"/oil_rates/W1/1", 2}})), ElementsAre("foresight"));
    EXPECT_THAT(brokenRules(field, changed(twoPlans({}), {{"/scenarios/1", nullptr}})), ElementsAre("no_plan"));
}

TEST(FieldResults, TheDecisionTreeBranchesWhereInvestmentsDiffer) {
    const Study study(uncertainField(), "case");
    const field::Policy policy =
        field::readPolicy(field::caseOf(study.checked()),
                          twoPlans({{"/platforms/2", nullptr}, {"/rig_steps/1", nullptr}, {"/oil_rates/W2", nullptr}}));
    const field::DecisionNode root = field::decisionTree(field::caseOf(study.checked()), policy,
                                                         field::replay(field::caseOf(study.checked()), policy));
    ASSERT_EQ(root.decisions.size(), 2);
    EXPECT_EQ(root.decisions[1].text, "order N1 (capacity 4, to P); from N1 drill W1");
    ASSERT_EQ(root.branches.size(), 2);
    EXPECT_EQ(root.branches[0].condition, "u: a");
    EXPECT_EQ(root.branches[0].decisions.at(0).text, "order N2 (capacity 2, to P); move D to N2; from N2 drill W2");
    EXPECT_THAT(root.branches[1].decisions, testing::IsEmpty());
    EXPECT_DOUBLE_EQ(root.branches[1].probability, 0.75);
}

TEST(FieldResults, TheIrrMakesTheNpvZero) {
    const Study study(smallField(), "case");
    const field::Replay evaluated =
        field::replay(field::caseOf(study.checked()), field::readPolicy(field::caseOf(study.checked()), smallPlan()));
    const field::Returns returns = field::returnsOf(field::caseOf(study.checked()), evaluated.scenarios[0].cash);
    EXPECT_NEAR(npvOf(changed(smallField(), {{"/discount_rate", returns.irr}}), smallPlan()), 0, 1e-7);
    EXPECT_EQ(returns.paybackPeriod, 3);
    EXPECT_EQ(returns.peakExposure, 50);
}

TEST(FieldResults, P90IsTheLowCase) {
    field::Replay evaluated;
    for (const auto& [probability, npv] : {std::pair(0.05, -9.0), {0.3, 1.0}, {0.5, 2.0}, {0.15, 3.0}})
        evaluated.scenarios.push_back({.probability = probability, .cash = {{.oilRevenue = npv}}});
    const field::Spread spread = field::spreadOf({}, evaluated);
    EXPECT_THAT((std::array{spread.p90, spread.p50, spread.p10, spread.chanceOfLoss}),
                testing::ElementsAre(1, 2, 3, 0.05));
}

}  // namespace
}  // namespace crudeline::test
