#include "solvers/field/model/type_curve_lines.h"

namespace crudeline::field {
namespace {

/// The ends of the range, and the ages inside it at which the rate has a breakpoint, either then or `time` later.
Series cornersIn(const TypeCurve& curve, Range ages, double time) {
    Series corners{ages.low, ages.high};
    for (const ProfilePoint& point : curve.profile())
        for (const double age : {point.time, point.time - time})
            if (age > ages.low && age < ages.high) corners.push_back(age);
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
}

/// The highest value of a function whose slope changes its sign at most once between two corners.
template <class Value, class Slope>
double highestOf(const Value& valueAt, const Slope& slopeAt, const Series& corners) {
    constexpr int halvings = 30;
    double highest = valueAt(corners.front());
    for (const int i : Span(1, count(corners))) {
        Range top{corners[i - 1], corners[i]};
        const double inside = 1e-9 * top.width();
        const bool hasTop = slopeAt(top.low + inside) > 0 && slopeAt(top.high - inside) < 0;
        for (int step = 0; hasTop && step < halvings; ++step) {
            const double middle = (top.low + top.high) / 2;
            (slopeAt(middle) > 0 ? top.low : top.high) = middle;
        }
        highest = std::max({highest, valueAt(top.low), valueAt(corners[i])});
    }
    return highest;
}

/// The lowest line with this slope that lies above the curve's cumulative production.
Line touchingProduction(const TypeCurve& curve, Range ages, double slope) {
    const double before = curve.producedBy(ages.low);
    return {highestOf([&](double age) { return curve.producedBy(age) - before - slope * (age - ages.low); },
                      [&](double age) { return curve.rateAt(age) - slope; }, cornersIn(curve, ages, 0)),
            slope};
}

}  // namespace

std::vector<Line> linesOverNextVolume(const TypeCurve& curve, Range ages, double time) {
    const double before = curve.producedBy(ages.low);
    const auto producedAt = [&](double age) { return curve.producedBy(age) - before; };
    const auto volumeAt = [&](double age) { return curve.producedBy(age + time) - curve.producedBy(age); };
    const auto slopeBetween = [&](double a, double b) {
        return (volumeAt(b) - volumeAt(a)) / (producedAt(b) - producedAt(a));
    };
    const Series corners = cornersIn(curve, ages, time);
    Series hull;
    for (const int i : upTo(2 * count(corners) - 1)) {
        const double age = (corners[i / 2] + corners[(i + 1) / 2]) / 2;
        if (!hull.empty() && producedAt(age) - producedAt(hull.back()) < 1e-6) continue;
        while (hull.size() > 1 &&
               slopeBetween(hull[hull.size() - 2], hull.back()) <= slopeBetween(hull.back(), age) + 1e-6)
            hull.pop_back();
        hull.push_back(age);
    }
    std::vector<Line> lines;
    for (const int i : upTo(std::max(1, count(hull) - 1))) {
        const double slope = hull.size() > 1 ? slopeBetween(hull[i], hull[i + 1]) : 0;
        lines.push_back(
            {highestOf([&](double age) { return volumeAt(age) - slope * producedAt(age); },
                       [&](double age) { return curve.rateAt(age + time) - (1 + slope) * curve.rateAt(age); }, corners),
             slope});
    }
    return lines;
}

Line lineOverProduction(const TypeCurve& curve, Range ages, double age) {
    return touchingProduction(curve, ages, curve.rateAt(ages.low + age));
}

Series gainsByPeriod(const TypeCurve& curve, double firstAge, double timeInAPeriod, int periods) {
    const auto ageBy = [&](int period) { return firstAge + period * timeInAPeriod; };
    Series sags;
    for (const int k : upTo(periods + 1))
        sags.push_back(touchingProduction(curve, {ageBy(k), ageBy(k + 1)},
                                          (curve.producedBy(ageBy(k + 1)) - curve.producedBy(ageBy(k))) / timeInAPeriod)
                           .intercept);
    Series gains;
    double last = 0;
    for (const int k : upTo(periods)) {
        double total = curve.producedBy(ageBy(k + 1)) - curve.producedBy(firstAge) + std::max(sags[k], sags[k + 1]);
        // A well that is not open has produced nothing, so the first period's line must pass through 0. Only its slope
        // can be raised.
        for (const double age : k == 0 && sags[0] > 1e-12 ? cornersIn(curve, {firstAge, ageBy(1)}, 0) : Series())
            total = std::max(total, timeInAPeriod * std::max(curve.rateAt(age), curve.rateAt(age * (1 - 1e-12))));
        gains.push_back(std::max(0.0, total - last));
        last += gains.back();
    }
    return gains;
}

}  // namespace crudeline::field
