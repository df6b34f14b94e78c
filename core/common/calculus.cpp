#include "common/calculus.h"

#include <array>
#include <cmath>

#include "common/indices.h"

namespace crudeline {
namespace {

constexpr auto gridPoints = std::to_array({0.0,   1e-5, 1e-4,  1e-3, 0.004, 0.015, 0.05,  0.125,  0.25,    0.375, 0.5,
                                           0.625, 0.75, 0.875, 0.95, 0.985, 0.996, 0.999, 0.9999, 0.99999, 1.0});

double goldenSection(const Function& f, double low, double high) {
    constexpr double ratio = 0.6180339887498949;
    constexpr int steps = 20;
    std::array points{high - ratio * (high - low), low + ratio * (high - low)};
    std::array values{f(points[0]), f(points[1])};
    for (int step = 0; step < steps; ++step)
        if (values[0] > values[1]) {
            high = points[1];
            points = {high - ratio * (high - low), points[0]};
            values = {f(points[0]), values[0]};
        } else {
            low = points[0];
            points = {points[1], low + ratio * (high - low)};
            values = {values[1], f(points[1])};
        }
    return (low + high) / 2;
}

/// `values` holds f at the start, the middle and the end of the interval.
double simpson(const Function& f, double low, double high, std::array<double, 3> values, double tolerance, int depth) {
    const double width = high - low;
    const double left = f(low + width / 4);
    const double right = f(high - width / 4);
    const double coarse = width / 6 * (values[0] + 4 * values[1] + values[2]);
    const double fine = width / 12 * (values[0] + 4 * left + 2 * values[1] + 4 * right + values[2]);
    if (depth == 0 || !(std::abs(fine - coarse) > tolerance)) return fine;
    return simpson(f, low, low + width / 2, {values[0], left, values[1]}, tolerance / 2, depth - 1) +
           simpson(f, low + width / 2, high, {values[1], right, values[2]}, tolerance / 2, depth - 1);
}

}  // namespace

double argMax(const Function& f) {
    std::array<double, gridPoints.size()> values{};
    std::ranges::transform(gridPoints, values.begin(), f);
    const auto best = std::ranges::max_element(values) - values.begin();
    std::pair highest(values.at(best), gridPoints.at(best));
    for (const int i : Span(1, count(values) - 1))
        if (values.at(i) > values.at(i - 1) && values.at(i) >= values.at(i + 1)) {
            const double peak = goldenSection(f, gridPoints.at(i - 1), gridPoints.at(i + 1));
            highest = std::max(highest, {f(peak), peak});
        }
    return highest.second;
}

double integral(const Function& f, double tolerance) {
    constexpr int deepest = 14;
    double sum = 0;
    for (const int i : Span(1, count(gridPoints))) {
        const double low = gridPoints.at(i - 1);
        const double high = gridPoints.at(i);
        sum += simpson(f, low, high, {f(low), f((low + high) / 2), f(high)}, tolerance / count(gridPoints), deepest);
    }
    return sum;
}

}  // namespace crudeline
