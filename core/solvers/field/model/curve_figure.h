#pragma once

#include "field/case.h"

namespace crudeline::field {

/// One figure of a reservoir's curve, as a function of what is produced. Its last segment goes on without end.
class CurveFigure {
public:
    struct Point {
        double produced;
        double value;
    };

    CurveFigure(const Reservoir& reservoir, double CurvePoint::*figure, double factor = 1);

    double at(double produced) const;
    /// From what the reservoir had produced at the start.
    double areaUpTo(double produced) const;
    bool isConvex() const;
    bool neverFalls() const;
    int segments() const { return count(points_) - 1; }

    /// The corners of the lowest concave function above it, within a range.
    std::vector<Point> upperHull(Range produced) const;

    /// By how much the area under a step exceeds the step times the figure at its start.
    double lag(double produced, double step) const;
    /// The most that `lag`, less `slope` × produced, reaches within a range.
    double highestLag(Range produced, double step, double slope) const;

private:
    int segmentAt(double produced) const;

    std::vector<Point> points_;
    Series areas_;  ///< By point.
};

}  // namespace crudeline::field
