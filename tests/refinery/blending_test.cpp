#include "common/blending_rule.h"
#include "refinery/replay/replay.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST(Blending, TheRuleFollowsFromTheNameAndTheUnit) {
    using enum BlendingRule;
    const std::vector<std::tuple<const char*, const char*, BlendingRule>> properties{
        {"API", "", ApiGravity},
        {"Gravity", "°API", ApiGravity},
        {"API gravity", "°", ApiGravity},
        {"Sulphur", "", Mass},
        {"S", "%", Mass},
        {"TAN", "mg KOH/g", Mass},
        {"Ni+V", "ppm", Mass},
        {"CCR", "% m/m", Mass},
        {"Nitrogen", "mg/kg", Mass},
        {"Sulfur", "vol%", Volume},
        {"Nickel", "mg/l", Volume},
        {"Naphtha", "vol%", Volume},
        {"TotalSulfur", "", Mass},
        {"Sulfur1", "%", Mass},
        {"V", "", Mass},
        {"API60", "", ApiGravity},
        {"Gravity", "degrees API", ApiGravity},
        {"PP", "°C", PourPoint},
        {"N+2A", "", Volume},
        {"Titanium yield", "%", Volume},
        {"Density", "kg/m³", Volume},
        {"key", "", Volume},
        {"Visc", "cSt @ 50 °C", Viscosity},
        {"Viscosity (mm²/s)", "", Viscosity},
        {"Viscosity index", "", Volume},
        {"RVP", "psi", VapourPressure},
        {"TVP", "kPa", VapourPressure},
        {"Pour point", "°F", PourPoint},
        {"Pour", "C", PourPoint},
        {"Flash point", "°C", Volume}};
    for (const auto& [id, unit, rule] : properties)
        EXPECT_EQ(blendingRuleOf({{"id", id}, {"unit", unit}}), rule) << id << ", " << unit;
    EXPECT_EQ(blendingRuleOf({{"id", "sulfur"}, {"blends_by", "volume"}}), Volume);
}

/// The crudes L and H have these values of one property, and specific gravities of 0.8 and 1.
Json plantWith(const Json& property, double light, double heavy) {
    const std::string id = property["id"];
    return twoTanks({{"/properties/0", property},
                     {"/crudes/0/properties/" + id, light},
                     {"/crudes/1/properties/" + id, heavy},
                     {"/crudes/0/specific_gravity", 0.8},
                     {"/crudes/1/specific_gravity", 1}});
}

double halfAndHalf(const Json& plant) {
    return refinery::qualityOf(refinery::readCase(plant), {1, 1}, 0);
}

TEST(Blending, EachRuleGivesItsFormula) {
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "sulfur"}}, 1, 3)), 3.8 / 1.8, 1e-12);
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "API"}}, 45.375, 10)), 141.5 / 0.9 - 131.5, 1e-9);
    const double refutas = (0.8 * std::log(std::log(2.8)) + std::log(std::log(400.8))) / 1.8;
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "v"}, {"unit", "cSt"}}, 2, 400)), std::exp(std::exp(refutas)) - 0.8,
                1e-9);
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "RVP"}, {"unit", "kPa"}}, 0, 80)), 80 * std::pow(0.5, 0.8), 1e-9);
    const double celsius = std::pow((std::pow(243.15, 12.5) + std::pow(303.15, 12.5)) / 2, 0.08) - 273.15;
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "pour"}, {"unit", "°C"}}, -30, 30)), celsius, 1e-9);
    EXPECT_NEAR(halfAndHalf(plantWith({{"id", "pour"}, {"unit", "°F"}}, -22, 86)), 32 + 1.8 * celsius, 1e-9);
}

TEST(Blending, APlantThatIsKeptInTonnesAlreadyCountsMasses) {
    const Changes inTonnes{{"/units/volume", "t"}};
    EXPECT_NEAR(halfAndHalf(changed(plantWith({{"id", "sulfur"}}, 1, 3), inTonnes)), 2, 1e-12);
    EXPECT_NEAR(halfAndHalf(changed(plantWith({{"id", "density"}}, 0.8, 1), inTonnes)), 2 / (1 / 0.8 + 1), 1e-12);
}

std::string warningsOf(const Json& plant) {
    std::string text;
    for (const Problem& warning : refinery::kind().findWarnings(plant)) text += warning.message + "\n";
    return text;
}

TEST(Blending, ACrudeHasOneDensityAndThePropertyCounts) {
    const Json plant =
        changed(plantWith({{"id", "sulfur"}}, 1, 3), {{"/properties/1", {{"id", "Density"}, {"unit", "kg/m3"}}},
                                                      {"/crudes/0/properties/Density", 805},
                                                      {"/crudes/1/properties/Density", 1000}});
    EXPECT_EQ(warningsOf(plant), "");
    const Json atOdds = changed(plant, {{"/crudes/1/properties/Density", 900}});
    EXPECT_THAT(warningsOf(atOdds), HasSubstr("crude \"H\": it has two densities"));
    EXPECT_NEAR(halfAndHalf(atOdds), (805 + 3 * 900) / 1705.0, 1e-12);
}

TEST(Blending, TheDensityOfACutIsNotTheCrudes) {
    const Json plant =
        changed(plantWith({{"id", "sulfur"}}, 1, 3), {{"/properties/1", {{"id", "VR density"}, {"unit", "kg/m3"}}},
                                                      {"/crudes/0/properties/VR density", 700},
                                                      {"/crudes/1/properties/VR density", 720}});
    EXPECT_EQ(warningsOf(plant), "");
    EXPECT_NEAR(halfAndHalf(plant), 3.8 / 1.8, 1e-12);
}

TEST(Blending, ACrudeWithoutADensityTakesTheMeanOfTheOthersAndIsNamed) {
    const Json plant =
        changed(plantWith({{"id", "sulfur"}}, 1, 3), {{"/crudes/2", {{"id", "X"}, {"properties", {{"sulfur", 2}}}}}});
    EXPECT_THAT(warningsOf(plant), HasSubstr("crude \"X\": it has no density"));
    EXPECT_NEAR(refinery::qualityOf(refinery::readCase(plant), {1, 0, 1}, 0), (0.8 + 2 * 0.9) / 1.7, 1e-12);
    const Json none =
        changed(plant, {{"/crudes/0/specific_gravity", nullptr}, {"/crudes/1/specific_gravity", nullptr}});
    EXPECT_NEAR(refinery::qualityOf(refinery::readCase(none), {1, 1, 0}, 0), 2, 1e-12);
    EXPECT_THAT(warningsOf(none), HasSubstr("no crude has a density"));
}

TEST(Blending, AValueOutsideItsIndexIsAProblem) {
    EXPECT_THAT(problemsOf(plantWith({{"id", "v"}, {"unit", "cSt"}}, 0, 5)),
                HasSubstr("crude \"L\": its \"v\" is 0 cSt"));
}

Json steadyFlows(std::initializer_list<std::tuple<const char*, const char*, double>> flows, std::vector<double> times) {
    Json transfers = Json::array();
    for (const auto& [from, to, rate] : flows)
        for (const int i : Span(1, count(times)))
            transfers.push_back({{"from", from},
                                 {"to", to},
                                 {"start", times[i - 1]},
                                 {"end", times[i]},
                                 {"volume", rate * (times[i] - times[i - 1])}});
    return {{"transfers", transfers}};
}

TEST(Drift, TwoRunningTanksAreHeldToTheirLimitsAtEveryInstant) {
    // The feed has 1.2 + exp(−t / 3) − exp(−t / 0.4), which is 1.2 at the start and 1.236 at the end.
    const double peakTime = std::log(7.5) / (2.5 - 1.0 / 3);
    const double peak = 1.2 + std::exp(-peakTime / 3) - std::exp(-peakTime / 0.4);
    const Json plan =
        steadyFlows({{"SourStore", "A", 50}, {"SweetStore", "B", 50}, {"A", "CDU", 50}, {"B", "CDU", 50}}, {0, 10});
    const auto brokenUnder = [&](double limit) {
        return brokenRules(changed(hardCase("two-running-tanks"), {{"/cdus/0/limits/sulfur/1", limit}}), plan);
    };
    EXPECT_THAT(brokenUnder(1.25), testing::ElementsAre("cdu_quality"));
    EXPECT_THAT(brokenUnder(peak - 1e-4), testing::ElementsAre("cdu_quality"));
    EXPECT_THAT(brokenUnder(peak), testing::IsEmpty());
}

TEST(Drift, TheOffTargetCostIsTheIntegralHoweverTheTransfersAreCut) {
    // The feed has 2.2 − 2 exp(−t), and passes its target of 1.2 at ln 2.
    const Study study(smallCase("running-target", {{"/cdus/0/targets/sulfur/1", 1.2}}), "case");
    const double cost = 100 * (9 - std::log(2) + 2 * std::exp(-10));
    for (const std::vector<double>& times : {std::vector{0.0, 10.0}, {0, 0.3, 10}, {0, 2, 5, 10}})
        EXPECT_NEAR(
            study.judge(steadyFlows({{"Store", "Feed", 100}, {"Feed", "CDU", 100}}, times)).amount("off_target"), -cost,
            1e-5);
}

}  // namespace
}  // namespace crudeline::test
