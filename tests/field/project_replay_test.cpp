#include "field/planning/economics.h"
#include "field/replay/decline_rules.h"
#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// W1 is drilled until 0.75 and I until 1.25. The rig then moves, and drills W2 from 1.5 to 3. Far flows through Near.
Json chainedField(const Changes& changes = {}) {
    return changed(textbook(Json::parse(R"({"kind": "field", "name": "Chained", "periods": 3, "period_length": 2,
        "timing": "continuous", "uptime": 0.8, "oil_price": 10, "water_cost": 1, "injection_cost": 0.5,
        "reservoirs": [{"id": "Wet", "voidage": 1, "curve": [{"produced": 0, "wor": 0}, {"produced": 10, "wor": 1}]},
                       {"id": "Dry", "curve": [{"produced": 0, "pressure": 100}, {"produced": 50, "pressure": 50}]}],
        "wells": [{"id": "W1", "reservoir": "Wet", "max_rate": 5, "drilling_time": 0.75, "cost": 7},
                  {"id": "I", "reservoir": "Wet", "injects": true, "max_rate": 5, "drilling_time": 0.5},
                  {"id": "W2", "reservoir": "Dry", "productivity_index": 0.1, "drilling_time": 1.5}],
        "well_platforms": [{"id": "Near", "max_capacity": 9}, {"id": "Far", "max_capacity": 9}],
        "production_platforms": [{"id": "P", "max_capacity": 9, "fixed_cost": 20, "payments": [0.25, 0.75],
                                  "separator_pressure": 20, "expansion": {"max_capacity": 4, "capacity_cost": 2}}],
        "pipes": [{"from": "W1", "to": "Near"}, {"from": "I", "to": "Near"}, {"from": "W2", "to": "Far"},
                  {"from": "Far", "to": "Near", "oil_drop": 2}, {"from": "Near", "to": "P", "oil_drop": 3}],
        "rigs": [{"id": "D", "move_time": 0.25}]})")),
                   changes);
}

Json chainedPlan(const Changes& changes = {}) {
    return {{"scenarios",
             {changed(Json::parse(R"({
        "platforms": [{"id": "P", "period": 1, "capacity": 2}, {"id": "Near", "period": 1, "capacity": 5, "to": "P"},
                      {"id": "Far", "period": 1, "capacity": 4, "to": "Near"}],
        "expansions": [{"id": "P", "period": 2, "capacity": 3}],
        "rig_steps": [{"rig": "D", "period": 1, "platform": "Near", "wells": ["W1", "I"]},
                      {"rig": "D", "period": 1, "platform": "Far", "wells": ["W2"]}],
        "oil_rates": {"W1": [2, 1, 0], "W2": [0, 4, 0]}, "injection_rates": {"I": [4, 1.5, 0]}})"),
                      changes)}}};
}

/// W1 gives 2 and 1.6, with water at the ratios of 1 and 2.8 produced. W2 gives 3.2, and I injects 2.4 twice.
constexpr std::array chainedCash{10 * 2 - 0.2 - 1.2, 10 * (1.6 + 3.2) - 1.6 * 0.28 - 1.2};

TEST(ProjectReplay, ValuesOpenTimesWaterInjectionPaymentsAndAnExpansionExactly) {
    const Verdict verdict = Study(chainedField(), "case").judge(chainedPlan());
    ASSERT_TRUE(verdict.valid()) << verdict.broken.front().message;
    EXPECT_NEAR(verdict.objective(), chainedCash[0] + chainedCash[1] - 7 - 20 - 6, 1e-9);
}

TEST(ProjectReplay, AllOfAPeriodsCashCountsFromItsPoint) {
    for (const auto& [point, share] : {std::pair("start", 0.0), {"middle", 0.5}, {"end", 1.0}}) {
        const auto npvAt = [&, delay = share](double rate) {
            const double growth = (1 + rate) * (1 + rate);
            return (chainedCash[0] - 32 + (chainedCash[1] - 21) / growth) / std::pow(growth, delay);
        };
        const Study study(chainedField({{"/discount_rate", 0.1}, {"/discounting", point}, {"/wells/0/cost", 27}}),
                          "case");
        const auto evaluated = study.evaluate(chainedPlan());
        EXPECT_NEAR(evaluated->verdict().objective(), npvAt(0.1), 1e-9) << point;
        const double irr =
            field::returnsOf(field::caseOf(study.checked()), field::replayOf(*evaluated).scenarios[0].cash).irr;
        EXPECT_NEAR(npvAt(irr), 0, 1e-6) << point;
    }
}

TEST(ProjectReplay, WhatIsPaidWhenTheLastPeriodEndsIsItsCashButOutsideItsBudget) {
    const Json late = chainedField({{"/discount_rate", 0.1},
                                    {"/discounting", "middle"},
                                    {"/budget", 7},
                                    {"/production_platforms/0/abandonment_cost", 9},
                                    {"/production_platforms/0/payments", {0, 0, 0, 0, 1}}});
    const Verdict verdict = Study(late, "case").judge(chainedPlan());
    EXPECT_TRUE(verdict.valid());
    EXPECT_NEAR(verdict.amount("capital"), -7 / 1.1 - 6 / std::pow(1.1, 3) - 20 / std::pow(1.1, 5), 1e-9);
    EXPECT_NEAR(verdict.amount("abandonment"), -9 / std::pow(1.1, 5), 1e-9);
}

TEST(ProjectReplay, NamesEachRuleThatIsBrokenAlone) {
    const std::vector<std::tuple<const char*, Changes, Changes>> breaks{
        {"rig_time", {{"/rigs/0/move_time", 0.75}}, {}},
        {"rig_time", {{"/rigs/0/busy_for", 0.5}}, {{"/oil_rates/W1/0", 0}}},
        {"rig_contract", {{"/rigs/0/latest_period", 1}}, {}},
        {"rig_contract",
         {{"/rigs/0/latest_period", 1}, {"/rigs/0/move_time", 0.8}},
         {{"/rig_steps/1/wells", Json::array()}, {"/oil_rates/W2/1", 0}}},
        {"still_drilling", {}, {{"/oil_rates/W2/0", 1}}},
        {"voidage", {}, {{"/injection_rates/I/0", 3.6}}},
        {"well_rate", {{"/wells/1/max_rate", 3.9}}, {}},
        {"platform_water", {{"/well_platforms/0/max_water_rate", 0.27}}, {}},
        {"platform_liquid", {{"/production_platforms/0/max_liquid_rate", 5.27}}, {}},
        {"platform_injection", {{"/production_platforms/0/max_injection_rate", 3.9}}, {}},
        {"platform_oil", {}, {{"/platforms/1/capacity", 4.9}}},
        {"platform_oil", {{"/production_platforms/0/expansion/lead_periods", 1}}, {}},
        {"pressure", {{"/production_platforms/0/separator_pressure", 35.5}}, {}},
        {"decline", {{"/wells/2/size", 10}, {"/wells/2/initial_deliverability", 4.8}}, {}},
        {"decline", {{"/reservoirs/1/size", 10}, {"/reservoirs/1/initial_deliverability", 4.8}}, {}},
        {"type_curve", {{"/wells/2/arps", {{"initial_rate", 5}, {"decline", 0.7}}}}, {}},
        {"type_curve", {{"/wells/0/profile", {{{"time", 0}, {"rate", 2.4}}, {{"time", 2.9}, {"rate", 0}}}}}, {}},
        {"expansion", {}, {{"/expansions/0/period", 1}}},
        {"expansion", {}, {{"/expansions/1", {{"id", "Near"}, {"period", 2}, {"capacity", 1}}}}},
        {"expansion", {}, {{"/expansions/1", {{"id", "P"}, {"period", 3}, {"capacity", 1}}}}},
        {"platform_size", {}, {{"/expansions/0/capacity", 4.1}}},
        {"budget", {{"/budget", 20.9}}, {}},
        {"lock", {{"/locks/0", {{"action", "forbid"}, {"item", "P"}, {"expansion", true}}}}, {}},
        {"no_way_to_shore", {}, {{"/abandoned/0", {{"id", "Near"}, {"period", 3}}}, {"/oil_rates/W2/2", 1}}},
    };
    for (const auto& [rule, toCase, toPlan] : breaks)
        EXPECT_THAT(brokenRules(chainedField(toCase), chainedPlan(toPlan)), ElementsAre(rule));
    const Changes justEnough{{"/production_platforms/0/separator_pressure", 35.4},
                             {"/budget", 21},
                             {"/production_platforms/0/max_liquid_rate", 5.28},
                             {"/wells/2/size", 10},
                             {"/wells/2/initial_deliverability", 4.83}};
    EXPECT_THAT(brokenRules(chainedField(justEnough), chainedPlan()), IsEmpty());
}

TEST(ProjectReplay, AWellRevealsWhenItOpensAndTheOrderOfWellsIsADecision) {
    const Json uncertain = chainedField({{"/uncertainties/0", Json::parse(R"({"id": "u", "known_by_drilling": ["W2"],
        "outcomes": [{"name": "a", "probability": 0.5}, {"name": "b", "probability": 0.5}]})")}});
    const auto rulesWith = [&](Changes changes) {
        changes.emplace_back("/outcomes/u", "b");
        return brokenRules(
            uncertain, {{"scenarios",
                         {chainedPlan({{"/outcomes/u", "a"}})["scenarios"][0], chainedPlan(changes)["scenarios"][0]}}});
    };
    EXPECT_THAT(rulesWith({{"/oil_rates/W1/1", 0.5}}), IsEmpty());
    EXPECT_THAT(rulesWith({{"/oil_rates/W1/0", 1}}), ElementsAre("foresight"));
    EXPECT_THAT(rulesWith({{"/expansions/0/capacity", 4}}), ElementsAre("foresight"));
    EXPECT_THAT(rulesWith({{"/rig_steps/0/wells", {"I", "W1"}}}), ElementsAre("foresight"));
}

TEST(ProjectReplay, APlatformGoesWithAnyThatItFlowsThrough) {
    const Study study(chainedField({{"/well_platforms/1/fixed_operating_cost", 1}}), "case");
    const auto evaluated = study.evaluate(chainedPlan({{"/abandoned/0", {{"id", "P"}, {"period", 3}}}}));
    EXPECT_TRUE(evaluated->verdict().valid());
    EXPECT_EQ(field::replayOf(*evaluated).scenarios[0].platforms[1].until, 2);
}

TEST(TypeCurves, ChokedOilIsDeferredAndTheReplayAgreesWithTheFormulas) {
    Dice dice(3);
    for (int round = 0; round < 300; ++round) {
        const field::TypeCurve curve =
            round % 2 == 0
                ? field::TypeCurve(field::Arps{1.0 * dice(1, 9), 0.1 * dice(0, 12), 0.25 * dice(0, 8)})
                : field::TypeCurve({{0, 1.0 * dice(0, 4)}, {0.5, 1.0 * dice(1, 8)}, {2, 1.0 * dice(1, 5)}, {5, 0}});
        const double age = 0.1 * dice(0, 45);
        const double time = 0.1 * dice(1, 20);
        constexpr int slices = 2000;
        double area = 0;
        for (const int i : upTo(slices)) area += curve.rateAt(age + (i + 0.5) * time / slices) * time / slices;
        EXPECT_NEAR(curve.volumeAfter(curve.producedBy(age), time), area, 1e-4) << round;
        EXPECT_NEAR(field::volumeOnTypeCurve(curve, curve.producedBy(age), time), area, 1e-4) << round;
    }
}

TEST(ProjectCases, EachMistakeNamesItsItemAndItsCause) {
    const Json rising = {{{"time", 0}, {"rate", 2}}, {{"time", 1}, {"rate", 3}}};
    const std::vector<std::pair<Changes, const char*>> mistakes{
        {{{"/wells/0/arps", {{"initial_rate", 5}, {"decline", -0.1}}}},
         R"(well "W1": its type curve rises without end)"},
        {{{"/wells/0/profile", rising}}, R"(well "W1": its type curve rises without end)"},
        {{{"/wells/0/profile", rising}, {"/wells/0/profile/0/time", 2}},
         R"(well "W1": its profile must start at time 0)"},
        {{{"/wells/0/arps", {{"initial_rate", 5}, {"decline", 0.1}}}, {"/timing", "period_start"}},
         R"(well "W1": its type curve needs the case's timing to be continuous)"},
        {{{"/pipes/5", {{"from", "Near"}, {"to", "Far"}}}},
         R"(well platform "Near": its pipes make a loop, "Near" → "Far" → "Near")"},
        {{{"/production_platforms/0/payments", {0.2, 0.5}}},
         R"(production platform "P": its payments add up to 0.7, not to 1)"},
        {{{"/wells/0/profile",
           {{{"time", 0}, {"rate", 0}},
            {{"time", 1}, {"rate", 0}},
            {{"time", 2}, {"rate", 3}},
            {{"time", 9}, {"rate", 0}}}}},
         "its profile stands still from time 0 to 1"},
        {{{"/wells/1/reservoir", nullptr}}, R"(well "I": reservoir is missing)"},
        {{{"/wells/1/max_rate", nullptr}}, R"(well "I": it injects, so it needs a max_rate)"},
        {{{"/reservoirs/1/curve/1/pressure", nullptr}}, R"(reservoir "Dry": curve no. 2: pressure is missing)"},
        {{{"/uptime", 94}}, "uptime must be at most 1, but is 94"},
        {{{"/locks/0", {{"action", "forbid"}, {"item", "Far"}, {"expansion", true}}}}, R"("Far" has no expansion)"},
    };
    for (const auto& [changes, message] : mistakes) EXPECT_THAT(problemsOf(chainedField(changes)), HasSubstr(message));
    EXPECT_THAT(
        [] {
            Study(chainedField(), "case").judge(chainedPlan({{"/oil_rates/I", {1, 0, 0}}}));
        },
        testing::ThrowsMessage<InputError>(HasSubstr("is an injector, so its rates belong under injection_rates")));
}

TEST(ProjectCases, WhatIsValidButSurelyNotMeantGetsAWarning) {
    const std::vector<std::pair<Changes, const char*>> warnings{
        {{{"/reservoirs/0/voidage", nullptr}}, R"(well "I": it injects, but its reservoir has no voidage)"},
        {{{"/reservoirs/1/voidage", 1}},
         R"(well "W2": it can never flow: its reservoir has a voidage to replace, but no well)"},
        {{{"/wells/0/arps", {{"initial_rate", 5}, {"decline", 25}}}}, "25% is written 0.25"},
        {{{"/wells/0/arps", {{"initial_rate", 10000}, {"decline", 0.2}}}}, "its type curve reaches 10000"},
        {{{"/locks/0", {{"action", "forbid"}, {"item", "I"}}}}, R"(to replace, but "I" cannot be drilled: a lock)"},
        {{{"/wells/2/drilling_time", 45}}, "lasts beyond the end of the plan"},
    };
    EXPECT_THAT(field::kind().findWarnings(chainedField()), IsEmpty());
    for (const auto& [changes, message] : warnings)
        EXPECT_THAT(field::kind().findWarnings(chainedField(changes)),
                    ElementsAre(testing::Field(&Problem::message, HasSubstr(message))));
}

}  // namespace
}  // namespace crudeline::test
