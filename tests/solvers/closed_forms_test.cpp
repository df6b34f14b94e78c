#include "common/files.h"
#include "solvers/field/exact/tidying.h"
#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

TEST(ClosedForms, EachReachesItsFormulasValue) {
    const std::map<std::string, double> values{{"flows-after-drilling", 668.12},
                                               {"long-wells", 2174},
                                               {"exponential", 725.5854},
                                               {"hyperbolic", 988.565},
                                               {"profile", 1175},
                                               {"water", 185.5},
                                               {"injection", 121.25},
                                               {"chain", 2472},
                                               {"expansion", 2526.8878},
                                               {"payments", 1254.7654},
                                               {"tax", 816.672},
                                               {"sharing", 761.5766},
                                               {"appraisal", 572.5},
                                               {"one-date", 277.3269}};
    for (const auto& [name, value] : values) {
        const Result result = solve(closedForm(name));
        EXPECT_NEAR(result.objective(), value, 1e-3) << name;
        EXPECT_EQ(result.status, Status::Optimal) << name;
    }
}

TEST(ClosedForms, SoDoTheyWithOtherNumbers) {
    Dice dice(14);
    for (int round = 0; round < 5; ++round) {
        const double rate = dice(3, 15);
        const double drilling = 0.07 * dice(1, 19);
        const double decline = 0.1 * dice(1, 9);
        const double b = 0.15 * dice(1, 6);
        const double uptime = 0.01 * dice(80, 100);
        const double flowed = uptime * (8 - drilling);
        const Json arps = {{"initial_rate", rate}, {"decline", decline}, {"b", b}};
        EXPECT_NEAR(
            solve(closedForm("hyperbolic",
                             {{"/wells/0/arps", arps}, {"/wells/0/drilling_time", drilling}, {"/uptime", uptime}}))
                .objective(),
            55 * rate / decline / (1 - b) * (1 - std::pow(1 + b * decline * flowed, 1 - 1 / b)) - 35, 1e-3);
        const double inTurn =
            55 * (std::max(8 * (3 - drilling) + rate * (2.7 - drilling), rate * 2.7 + 8 * (2.7 - drilling))) - 70;
        EXPECT_NEAR(
            solveUntil(closedForm("long-wells", {{"/wells/0/drilling_time", drilling}, {"/wells/1/max_rate", rate}}),
                       inTurn - 1e-3)
                .objective(),
            inTurn, 1e-3);
        const double wor = dice(1, 4);
        const double oil = std::min(8.0, rate / (1 + wor));
        EXPECT_NEAR(solve(closedForm("injection", {{"/reservoirs/0/curve/0/wor", wor},
                                                   {"/reservoirs/0/curve/1/wor", wor},
                                                   {"/wells/1/max_rate", rate}}))
                        .objective(),
                    std::max(0.0, 3 * oil * (55 - 1 - wor) - 70), 1e-3);
    }
}

TEST(ContinuousTiming, AFieldIsWorthTheSameInYearsAndInQuartersButForTheDateOfItsCapital) {
    for (const auto& [name, inYears, inQuarters] :
         {std::tuple("basin-8", 1037.32, 978.09), {"satellites-6", 819.58, 772.59}}) {
        const auto reaches = [&, field = name](int parts, double value) {
            Json file =
                changed(example(field),
                        {{"/timing", "continuous"}, {"/discounting", "middle"}, {"/period_length", 1.0 / parts}});
            file["periods"] = parts * file["periods"].get<int>();
            for (Json& host : file["production_platforms"]) host["lead_periods"] = parts;
            if (file.contains("uncertainties")) {
                Json& price = file["uncertainties"][1];
                price["known_in_period"] = 2 * parts + 1;
                for (Json& outcome : price["outcomes"]) outcome["changes"][0]["from_period"] = 2 * parts + 1;
            }
            const Verdict verdict = solveUntil(file, 0.99 * value).verdict;
            EXPECT_NEAR(verdict.objective(), value, 0.02 * value) << field << parts;
            // The same plan with its capital half a period sooner, where its work starts.
            return verdict.objective() + verdict.amount("capital") * (std::pow(1.1, 0.5 / parts) - 1);
        };
        const double yearly = reaches(1, inYears);
        EXPECT_NEAR(reaches(4, inQuarters), yearly, 0.05 * yearly) << name;
    }
}

TEST(TidyPlans, NoWellIsShutInAndReopenedForNothingAndNoPlatformIsLargerThanItsFlow) {
    for (const char* method : {"auto", "full-model"}) {
        // Nothing is discounted, capacity is free, and either reservoir can fill the host.
        Json file = closedForm("chain", {{"/periods", 8},
                                         {"/production_platforms/0/max_capacity", 8},
                                         {"/well_platforms/0/capacity_cost", 0},
                                         {"/reservoirs/0/size", 21},
                                         {"/reservoirs/1", {{"id", "S"}, {"size", 27}}},
                                         {"/wells/1/reservoir", "S"}});
        const Result result = solve(file, {{"method", method}});
        EXPECT_NEAR(result.objective(), 48 * 55 - 120, 1e-3);
        const Study study(file, "case");
        const auto evaluated = study.evaluate(*result.plan);
        EXPECT_EQ(field::restartsIn(field::caseOf(study.checked()), field::policyOf(*evaluated)), 0) << *result.plan;
        const field::ScenarioReplay& scenario = field::replayOf(*evaluated).scenarios[0];
        for (const int n : indices(scenario.platforms)) {
            double peak = 0;
            for (const auto& flows : scenario.platformFlow) peak = std::max(peak, flows[n].oil);
            EXPECT_NEAR(scenario.platforms[n].capacity, peak, 1e-3) << method;
        }
    }
}

TEST(TidyPlans, WellsOnTypeCurvesShareWhatTheirInjectorAllows) {
    const Json file = closedForm(
        "injection",
        {{"/periods", 6},
         {"/timing", "continuous"},
         {"/uptime", 0.9},
         {"/discount_rate", 0.1},
         {"/reservoirs/0/curve", {{{"produced", 0}, {"wor", 0}}, {{"produced", 30}, {"wor", 2}}}},
         {"/wells/0/profile",
          {{{"time", 0}, {"rate", 4}},
           {{"time", 1}, {"rate", 3}},
           {{"time", 2.5}, {"rate", 2}},
           {{"time", 4}, {"rate", 1}}}},
         {"/wells/1/max_rate", 4},
         {"/wells/2",
          {{"id", "V"}, {"reservoir", "R"}, {"cost", 9}, {"arps", {{"initial_rate", 4}, {"decline", 0.7}, {"b", 1}}}}},
         {"/pipes/3", {{"from", "V"}, {"to", "N"}}}});
    for (const char* method : {"auto", "full-model"}) {
        const Result result = solve(file, {{"method", method}});
        const Study study(file, "case");
        EXPECT_EQ((*result.plan)["scenarios"][0]["oil_rates"].size(), 2);
        EXPECT_EQ(field::restartsIn(field::caseOf(study.checked()), field::policyOf(*study.evaluate(*result.plan))), 0)
            << *result.plan;
    }
}

TEST(TidyPlans, AWellStaysShutInWhileThatPays) {
    const Json file = closedForm("chain", {{"/oil_price", {55, 5, 55}}, {"/operating_cost", 10}});
    EXPECT_EQ((*solve(file).plan)["scenarios"][0]["oil_rates"]["W"], (Json{8, 0, 8}));
}

TEST(RealisticProject, ComesWithinThreePercentOfTheBenchmark) {
    EXPECT_GE(solveUntil(example("project-30"), 0.97 * 2484.56).objective(), 0.97 * 2484.56);
}

}  // namespace
}  // namespace crudeline::test
