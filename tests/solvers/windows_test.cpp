#include "solvers/refinery/annealing/annealing.h"
#include "solvers/refinery/dispatch/dispatch.h"
#include "solvers/refinery/merging.h"
#include "solvers/refinery/sequence/transfers.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using refinery::Schedule;

std::vector<std::tuple<std::string, double, double>> outline(const Schedule& schedule) {
    std::vector<std::tuple<std::string, double, double>> lines;
    for (const refinery::Transfer& transfer : schedule)
        lines.emplace_back(transfer.from, transfer.start, transfer.volume);
    return lines;
}

TEST(Windows, TheChangesOfTwoSidesAddUpAndTheBranchWinsWhereBothHaveChangedATransfer) {
    const Schedule base{{"A", "U", 0, 2, 20}, {"B", "U", 2, 4, 20}, {"A", "U", 4, 6, 20}, {"B", "U", 6, 8, 20}};
    const Schedule trunk{{"C", "U", 0, 2, 25}, {"B", "U", 2, 4.1, 21}, {"A", "U", 4.1, 6, 19}, {"B", "U", 6, 8, 20}};
    const Schedule branch{{"A", "U", 0, 2, 20}, {"B", "U", 2, 4, 20}, {"A", "U", 4, 8, 44}};
    EXPECT_EQ(outline(refinery::withChangesOf(trunk, base, branch)),
              outline({{"C", "U", 0, 2, 25}, {"B", "U", 2, 4.1, 21}, {"A", "U", 4, 8, 44}}));
    EXPECT_EQ(outline(refinery::withChangesOf(trunk, base, base)), outline(trunk));
}

TEST(Windows, AnnealingAWindowGainsThereAndKeepsWhatIsLongBeforeIt) {
    const refinery::ScaledPlant plant(example("coastal-30"));
    const auto isValid = [](const refinery::ScoredSequence& scored) { return scored.violations.empty(); };
    const auto start = refinery::anneal(plant, toSequence(plant, refinery::dispatch(plant, 1, 0)),
                                        {.seconds = 200, .stopsAtFirst = true, .onImprovement = isValid})
                           .best.value();
    const auto improved =
        refinery::anneal(
            plant, start.sequence,
            {.seconds = 200, .movesPerLeg = 10, .window = {0.7 * plant.horizon, infinity}, .onImprovement = isValid})
            .best.value();
    EXPECT_GT(improved.money, start.money + 1e-3);
    const auto firstDays = [&](const refinery::Sequence& sequence) {
        Schedule schedule = toSchedule(plant, sequence);
        std::erase_if(schedule, [](const refinery::Transfer& transfer) { return transfer.end > 6; });
        return outline(schedule);
    };
    EXPECT_THAT(firstDays(improved.sequence),
                testing::AllOf(testing::Not(testing::IsEmpty()),
                               testing::UnorderedElementsAreArray(firstDays(start.sequence))));
}

TEST(Windows, AQuarterOfALargePlantComesWithinTheTargetOfItsBound) {
    constexpr double target = 430706 / 1.012;
    EXPECT_GE(solveUntil(hardCase("coastal-90"), target, {{"threads", 2}}).objective(), target);
}

}  // namespace
}  // namespace crudeline::test
