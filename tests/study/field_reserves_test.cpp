#include "field/planning/uncertain_reserves.h"
#include "study/roll_forward.h"
#include "study/summary.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The reservoir holds 60. So do the wells: 30 on W's type curve, and 30 as V's size.
Json sixtyInTwoWells(const Changes& changes = {}) {
    return changed(smallCase("field", {{"/timing", "continuous"},
                                       {"/periods", 10},
                                       {"/reservoirs/0/size", 60},
                                       {"/wells/0/max_rate", nullptr},
                                       {"/wells/0/profile", {{{"time", 0}, {"rate", 10}}, {{"time", 6}, {"rate", 0}}}},
                                       {"/wells/1", {{"id", "V"}, {"reservoir", "R"}, {"max_rate", 9}, {"size", 30}}},
                                       {"/pipes/2", {{"from", "V"}, {"to", "N"}}},
                                       {"/well_platforms/0/max_capacity", 40},
                                       {"/production_platforms/0/max_capacity", 40}}),
                   changes);
}

TEST(UncertainReserves, EachCaseCanBeProducedBecauseTheWellsScaleWithIt) {
    Json file = sixtyInTwoWells();
    field::addUncertainReserves(file, 0, {{36, 60, 90}});
    EXPECT_THAT(field::shortfallsIn(file), IsEmpty());
    const Study study(file, "case");
    const Result result = solve(file);
    const auto evaluated = study.evaluate(*result.plan);
    for (const int s : upTo(3))
        EXPECT_NEAR(field::replayOf(*evaluated).scenarios[s].totalOil(), (std::array{36, 60, 90}.at(s)), 1e-3);
    EXPECT_THAT(remarks(study, result), testing::Not(Contains(HasSubstr("The NPV leaves"))));
}

TEST(UncertainReserves, TheUserIsToldWhereTheWellsStillFallShort) {
    Json file = sixtyInTwoWells({{"/wells/1/max_rate", 3}});
    field::addUncertainReserves(file, 0, {{36, 60, 90}});
    const auto tells = HasSubstr("R holds 90 MMbbl, but its wells can produce at most 75 MMbbl");
    EXPECT_THAT(field::shortfallsIn(file), ElementsAre(tells));
    EXPECT_THAT(remarks(Study(file, "case"), solve(file)), Contains(tells));
}

Json withOpenWell(double produced, const Changes& changes = {}) {
    return changed(sixtyInTwoWells({{"/production_platforms/0/existing_capacity", 40},
                                    {"/well_platforms/0/existing_capacity", 40},
                                    {"/well_platforms/0/tied_to", "P"},
                                    {"/wells/0/drilled_from", "N"},
                                    {"/wells/0/already_produced", produced},
                                    {"/reservoirs/0/already_produced", produced}}),
                   changes);
}

TEST(UncertainReserves, AWellThatIsOpenKeepsItsCurveAndRevealsNothing) {
    Json file = withOpenWell(25);
    field::addUncertainReserves(file, 0, {{36, 60, 90}});
    EXPECT_EQ(problemsOf(file), "");
    EXPECT_EQ(file["uncertainties"][0]["known_by_drilling"], Json::array({"V"}));
    EXPECT_EQ(file["uncertainties"][0]["outcomes"][2]["changes"],
              Json::parse(R"([{"set": "size", "of": ["R", "V"], "factor": 1.5}])"));
}

TEST(ProductionHistory, MoreThanACurveOrASizeHoldsIsRefused) {
    EXPECT_EQ(problemsOf(withOpenWell(30)), "");
    EXPECT_THAT(problemsOf(withOpenWell(31)), HasSubstr("is 31 MMbbl, but its type curve holds only 30 MMbbl"));
    EXPECT_THAT(problemsOf(withOpenWell(21, {{"/wells/0/size", 20}})), HasSubstr("its size holds only 20 MMbbl"));
    EXPECT_THAT(problemsOf(withOpenWell(21, {{"/reservoirs/0/size", 20}})), HasSubstr("reservoir \"R\": its already"));
    const Json curve = {{{"produced", 0}}, {{"produced", 20}}};
    EXPECT_THAT(problemsOf(withOpenWell(21, {{"/reservoirs/0/curve", curve}})), HasSubstr("its curve holds only 20"));
    const Json harmonic = {{"initial_rate", 1}, {"decline", 0.5}, {"b", 1}};
    EXPECT_EQ(problemsOf(withOpenWell(50, {{"/wells/0/profile", nullptr}, {"/wells/0/arps", harmonic}})), "");
}

TEST(ProductionHistory, AFieldRollsForwardWithItsWellsExhaustedInEachOutcome) {
    Json file = sixtyInTwoWells();
    field::addUncertainReserves(file, 0, {{36, 60, 90}});
    Notes notes;
    const Solution whole = readSavedResults(withMember(file, "result", *solve(file).plan), notes).present;
    for (const int s : upTo(3)) {
        const Json next = rolledForward(whole, {9, s});
        EXPECT_NEAR(next["wells"][0]["already_produced"].get<double>(), (std::array{18, 30, 45}.at(s)), 1e-3);
        EXPECT_EQ(problemsOf(inputsOf(next)), "") << s;
    }
}

TEST(ProductionHistory, AReservoirThatLeavesOutWhatItsWellsHaveProducedGetsAWarning) {
    const Json file = withOpenWell(25, {{"/reservoirs/0/already_produced", nullptr}});
    EXPECT_THAT(field::kind().findWarnings(file),
                ElementsAre(testing::Field(&Problem::message, HasSubstr("its wells have already produced 25 MMbbl"))));
}

}  // namespace
}  // namespace crudeline::test
