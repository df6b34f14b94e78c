#include "solvers/field/model/piecewise_curve.h"

namespace crudeline::field {
namespace {

bool bendsUpAt(PiecewiseCurve::Point a, PiecewiseCurve::Point b, PiecewiseCurve::Point c) {
    return (b.value - a.value) * (c.produced - b.produced) <= (c.value - b.value) * (b.produced - a.produced);
}

}  // namespace

PiecewiseCurve::PiecewiseCurve(const Reservoir& reservoir, double CurvePoint::*figure, double factor) {
    for (const CurvePoint& point : reservoir.curve) {
        const Point next{point.produced, factor * point.*figure};
        const Point last = points_.empty() ? next : points_.back();
        areas_.push_back((areas_.empty() ? 0 : areas_.back()) +
                         (next.produced - last.produced) * (next.value + last.value) / 2);
        points_.push_back(next);
    }
    const double before = areaUpTo(reservoir.reserves.alreadyProduced);
    for (double& area : areas_) area -= before;
}

int PiecewiseCurve::segmentAt(double produced) const {
    int i = 0;
    while (i + 1 < segments() && produced >= points_[i + 1].produced) ++i;
    return i;
}

double PiecewiseCurve::at(double produced) const {
    const int i = segmentAt(produced);
    const auto [a, b] = std::pair(points_[i], points_[i + 1]);
    return a.value + (b.value - a.value) * (produced - a.produced) / (b.produced - a.produced);
}

double PiecewiseCurve::areaUpTo(double produced) const {
    const int i = segmentAt(produced);
    return areas_[i] + (produced - points_[i].produced) * (points_[i].value + at(produced)) / 2;
}

bool PiecewiseCurve::isConvex() const {
    for (const int i : Span(1, segments()))
        if (!bendsUpAt(points_[i - 1], points_[i], points_[i + 1])) return false;
    return true;
}

bool PiecewiseCurve::neverFalls() const {
    return std::ranges::is_sorted(points_, {}, &Point::value);
}

std::vector<PiecewiseCurve::Point> PiecewiseCurve::upperHull(Range produced) const {
    std::vector<Point> hull;
    hull.reserve(points_.size() + 2);
    const auto append = [&](Point next) {
        while (hull.size() > 1 && bendsUpAt(hull[hull.size() - 2], hull.back(), next)) hull.pop_back();
        hull.push_back(next);
    };
    append({produced.low, at(produced.low)});
    for (const Point& point : points_)
        if (point.produced > produced.low && point.produced < produced.high) append(point);
    append({produced.high, at(produced.high)});
    return hull;
}

double PiecewiseCurve::lag(double produced, double step) const {
    return areaUpTo(produced + step) - areaUpTo(produced) - at(produced) * step;
}

/// The lag is quadratic in `produced` between the places where either end of the step crosses a point of the curve.
double PiecewiseCurve::highestLag(Range produced, double step, double slope) const {
    const auto excess = [&](double start) { return lag(start, step) - slope * start; };
    double first = excess(produced.low);
    double highest = first;
    for (double from = produced.low; from < produced.high;) {
        double to = produced.high;
        for (const Point& point : points_)
            for (const double corner : {point.produced, point.produced - step})
                if (corner > from) to = std::min(to, corner);
        const double middle = excess((from + to) / 2);
        const double last = excess(to);
        const double bend = 2 * middle - first - last;
        const double rise = (last - first) / 2;
        highest = std::max(highest, std::abs(rise) < bend ? middle + rise * rise / (2 * bend) : last);
        std::tie(from, first) = std::pair(to, last);
    }
    return highest;
}

}  // namespace crudeline::field
