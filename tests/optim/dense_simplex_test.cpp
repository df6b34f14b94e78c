#include <gmock/gmock.h>

#include "optim/linear_program.h"
#include "support/dice.h"

namespace crudeline::optim {
namespace {

/// With small whole numbers, so that it is degenerate. Some rows can be broken at a price.
void addRandomProgram(int seed, LinearProgram& lp) {
    test::Dice dice(seed);
    const int variables = dice(1, 12);
    for (const int v : upTo(variables))
        lp.addColumn({1.0 * dice(-2, 1), 1.0 * dice(1, 6)}, dice(-4, 6), 1 + v, dice(0, 3));
    for (const int row : upTo(dice(1, 14))) {
        std::vector<Term> terms;
        for (const int v : upTo(variables))
            if (dice.oneIn(3)) terms.push_back({v, dice.oneIn(3) ? -1.0 * dice(1, 3) : dice(1, 4)});
        const double limit = dice(0, 14);
        const int kind = dice(0, 5);
        if (kind < 3) terms.push_back({lp.addColumn({0, dice.oneIn(9) ? 1.0 : 200}, -dice(1, 5), 100 + row), -1});
        if (kind == 0) terms.push_back({lp.addColumn({0, 200}, -dice(1, 5), 200 + row), 1});
        lp.addRow(terms, {kind == 0 ? limit : kind == 5 ? limit - dice(0, 9) : -infinity, limit}, 300 + row);
    }
}

TEST(DenseSimplex, AgreesWithClpFromTheBasisOfAnotherProgramAndFromItsOwn) {
    BasisMemory memory;
    int solved = 0;
    for (const int seed : upTo(600)) {
        LinearProgram quick;
        LinearProgram exact;
        addRandomProgram(seed, quick);
        addRandomProgram(seed, exact);
        const LpStatus status = exact.solve();
        for (const int start : upTo(2)) {
            ASSERT_EQ(quick.solveHeuristically(memory), status) << seed << " " << start;
            if (status != LpStatus::Optimal) break;
            EXPECT_NEAR(quick.objective(), exact.objective(), 1e-6) << seed << " " << start;
            quick.remember(memory);
            ++solved;
        }
    }
    EXPECT_GE(solved, 600);
}

TEST(DenseSimplex, PassesAPricedLimitAndStopsAtAHardOne) {
    // The most of 3 x, where x above 2 costs 1, and x is at most 5.
    const Values low{0, 0};
    const Values high{9, 9};
    const Values costs{-3, 1};
    const Values rowLow{-1e300, -1e300};
    const Values rowHigh{2, 5};
    const std::vector<Term> entries{{0, 1}, {1, -1}, {0, 1}};
    const std::vector<int> rowEnds{2, 3};
    std::vector<BasisStatus> basis(4);
    Values values;
    ASSERT_TRUE(DenseSimplex().solve({low, high, costs, low, rowLow, rowHigh, entries, rowEnds}, basis, values));
    EXPECT_THAT(values, testing::ElementsAre(5, 3));
    EXPECT_THAT(basis,
                testing::ElementsAre(BasisStatus::Basic, BasisStatus::Basic, BasisStatus::AtHigh, BasisStatus::AtHigh));
}

}  // namespace
}  // namespace crudeline::optim
