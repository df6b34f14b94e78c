#include "refinery/replay/replay.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using refinery::Replay;
using refinery::Schedule;

TEST(CrudeFlow, ARunningTankMixesAsFineTimeStepsDo) {
    for (const double inflow : {40.0, 80.0, 170.0}) {
        const Json file = twoTanks({{"/tanks/0/initial/L", 600},
                                    {"/tanks/0/running_gauge", true},
                                    {"/pipes/2", {{"from", "TH"}, {"to", "TL"}, {"rate", {0, 500}}}}});
        const Replay evaluated =
            replay(refinery::readCase(file), Schedule{{"TL", "U", 0, 10, 800}, {"TH", "TL", 1, 8, 7 * inflow}});
        ASSERT_TRUE(evaluated.verdict.valid()) << evaluated.verdict.broken.front().message;

        constexpr int steps = 1000000;
        constexpr double step = 10.0 / steps;
        double light = 600;
        double heavy = 0;
        double margin = 0;
        for (const int i : upTo(steps)) {
            if (i >= steps / 10 && i < 8 * steps / 10) heavy += inflow * step;
            const double sent = 80 * step / (light + heavy);
            margin += sent * (light + 3 * heavy);
            light -= sent * light;
            heavy -= sent * heavy;
        }
        EXPECT_NEAR(evaluated.slices.back().stock[0][0], light, 0.01) << inflow;
        EXPECT_NEAR(evaluated.slices.back().stock[0][1], heavy, 0.01) << inflow;
        EXPECT_NEAR(evaluated.verdict.objective(), margin, 0.02) << inflow;
    }
}

TEST(CrudeFlow, AFilledLineDeliversWhatStoodInItFirst) {
    const Json line = Json::parse(R"({"id": "Header", "from": ["TL", "TH"], "to": ["X", "Y"], "rate": [0, 500],
        "fill": [{"crude": "H", "volume": 30}, {"crude": "L", "volume": 20}]})");
    const Json file = twoTanks({{"/tanks/2", {{"id", "X"}, {"capacity", 500}}},
                                {"/tanks/3", {{"id", "Y"}, {"capacity", 500}}},
                                {"/lines/0", line}});
    // 40 of H push out 30 H and 10 L. The line then holds 10 L and 40 H, and 100 of L push out those and 50 L.
    const Replay evaluated = replay(
        refinery::readCase(file), Schedule{{"TH", "X", 0, 1, 40, {}, "Header"}, {"TL", "Y", 1, 2, 100, {}, "Header"}});
    const auto isNear = [](const refinery::Blend& blend) {
        return testing::Pointwise(testing::DoubleNear(1e-9), blend);
    };
    EXPECT_THAT(evaluated.slices.back().stock[2], isNear({10, 30}));
    EXPECT_THAT(evaluated.slices.back().stock[3], isNear({60, 40}));
    refinery::Blend left(2);
    for (const refinery::Slug& slug : evaluated.fills[0])
        for (const int c : indices(slug)) left[c] += slug[c];
    EXPECT_THAT(left, isNear({50, 0}));
}

}  // namespace
}  // namespace crudeline::test
