#pragma once

#include "field/case.h"

namespace crudeline::field {

/// One quantity of a reservoir's curve (pressure, GOR or WOR), as a piecewise-linear function of cumulative production.
/// The last segment extends without end.
class PiecewiseCurve {
public:
    struct Point {
        double produced;
        double value;
    };

    PiecewiseCurve(const Reservoir& reservoir, double CurvePoint::*figure, double factor = 1);

    double at(double produced) const;
    /// The integral from the reservoir's cumulative production at the start of the plan up to `produced`.
    double areaUpTo(double produced) const;
    bool isConvex() const;
    bool neverFalls() const;
    int segments() const { return count(points_) - 1; }

    /// The vertices of the function's concave envelope over a range.
    std::vector<Point> upperHull(Range produced) const;

    /// The integral over a step from `produced`, minus the step times the value at its start. This is the error of
    /// reading the curve at the start of a period.
    double lag(double produced, double step) const;
    /// The maximum of `lag` minus `slope` × produced over a range.
    double highestLag(Range produced, double step, double slope) const;

private:
    int segmentAt(double produced) const;

    std::vector<Point> points_;
    Series areas_;  ///< The integral up to each point.
};

}  // namespace crudeline::field
