#include "optim/dual_number.h"

#include <gmock/gmock.h>

#include "common/indices.h"
#include "common/random.h"

namespace crudeline::test {
namespace {

using optim::DualNumber;

/// A random formula of 40 steps over the first values, the same for the same seed.
template <class Number>
Number randomFormula(std::vector<Number> values, int seed) {
    Random random(seed);
    for (int step = 0; step < 40; ++step) {
        const Number a = random.pick(values);
        const Number b = random.pick(values);
        const double c = random.between(0.5, 1.5);
        const std::array<Number, 5> results{a + b, c * a - b, a * b / (1 + a * a), -a / (c + b * b), c - a};
        values.push_back(random.pick(results));
    }
    return values.back() + values[20] * values[30];
}

TEST(DualNumber, ItsSlopesAreThoseOfFiniteDifferences) {
    optim::DualNumberPool pool;
    for (const int seed : upTo(200)) {
        pool.clear();
        const std::vector<double> point{0.3, -1.2, 2, 0.01 * seed};
        std::vector<DualNumber> variables;
        for (const int v : indices(point)) variables.push_back(DualNumber::variable(pool, v, point[v]));
        const DualNumber result = randomFormula(variables, seed);
        EXPECT_NEAR(result.value(), randomFormula(point, seed), 1e-12);
        std::vector<double> slopes(point.size());
        result.forEachSlope([&](int v, double slope) { slopes[v] = slope; });
        for (const int v : indices(point)) {
            constexpr double step = 1e-6;
            std::vector<double> above = point;
            std::vector<double> below = point;
            above[v] += step;
            below[v] -= step;
            EXPECT_NEAR(slopes[v], (randomFormula(above, seed) - randomFormula(below, seed)) / (2 * step),
                        1e-6 * (1 + std::abs(slopes[v])))
                << seed;
        }
    }
}

TEST(DualNumber, ASumLongerThanABlockKeepsEverySlopeAndAFloorKeepsThemToo) {
    constexpr int variables = 10000;
    optim::DualNumberPool pool;
    std::vector<DualNumber> parts;
    for (const int v : upTo(variables)) parts.push_back(v * DualNumber::variable(pool, v, -1));
    for (int width = 1; width < variables; width *= 2)
        for (int i = 0; i + width < variables; i += 2 * width) parts[i] += parts[i + width];
    const DualNumber floored = parts[0].atLeast(0);
    EXPECT_EQ(floored.value(), 0);
    int right = 0;
    floored.forEachSlope([&](int v, double slope) { right += slope == v ? 1 : 0; });
    EXPECT_EQ(right, variables);
}

}  // namespace
}  // namespace crudeline::test
