#include "schema/scaling.h"

#include "schema/case_editing.h"
#include "schema/network_layout.h"
#include "schema/shifting.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

TEST(Scaling, FollowsTheUnitOfEachAttribute) {
    const UnitSizes units{.volume = 2, .gas = 3, .time = 5, .money = 7, .pressure = 11};
    EXPECT_DOUBLE_EQ(units.sizeOf("money/(volume·time)"), 7.0 / 10);
    EXPECT_DOUBLE_EQ(units.sizeOf("volume/time/pressure"), 2.0 / 55);
    EXPECT_DOUBLE_EQ(units.sizeOf("pressure/(gas/time)"), 55.0 / 3);
    const Json plant = inUnits(example("inland-7day"), refinery::kind().schema(), units);
    EXPECT_EQ(plant["lines"][1]["rate"], (Json{35000, 40000}));
    EXPECT_EQ(plant["stocks"][0]["final_level"], (Json{5300, nullptr}));
    EXPECT_EQ(plant["cdus"][0]["limits"], example("inland-7day")["cdus"][0]["limits"]);
    const Json field =
        inUnits(changed(randomField(0),
                        {{"/discount_rate", 0.1},
                         {"/uncertainties/0/outcomes/0/changes/0", {{"set", "size"}, {"of", {"R2"}}, {"value", 8}}}}),
                field::kind().schema(), units);
    EXPECT_NEAR(field["discount_rate"], 0.61051, 1e-9);
    EXPECT_EQ(field["uncertainties"][0]["outcomes"][0]["changes"][0]["value"], 4);
}

TEST(Shifting, CountsFromTheNewStartAndDropsWhatHasPassed) {
    const Json plant = shifted(example("inland-7day"), refinery::kind().schema(), {3});
    EXPECT_EQ(plant["horizon"], 4);
    EXPECT_EQ(plant["vessels"][0]["deadline"], 0.875);
    EXPECT_EQ(plant["pipes"][2]["outages"], Json::array({Json::array({2, 4})}));
    EXPECT_EQ(plant["lines"][1]["min_duration"], 0.2);
    const Json campaigns = shifted(example("pipeline-10day"), refinery::kind().schema(), {50})["cdus"][2]["campaigns"];
    EXPECT_EQ(campaigns, Json::parse(R"([{"start": 0, "end": 189.9, "shares": {"O3": [1, null]}}])"));
}

TEST(Berths, OneWithTheIdOfATankIsRefused) {
    const Json plant = changed(example("lee1-margin"),
                               {{"/berths/0/id", "ST1"}, {"/vessels/0/berth", "ST1"}, {"/vessels/1/berth", "ST1"}});
    EXPECT_EQ(problemsOf(plant), "berth \"ST1\": another tank has the same id\n");
}

}  // namespace
}  // namespace crudeline::test
