#pragma once

#include "field/case.h"

/// Linear overestimators of a type curve. `ages` is the range of ages that the well can have. Production and age are
/// both measured from the lowest of those ages.
namespace crudeline::field {

struct Line {
    double intercept;
    double slope;
};

/// Lines that overestimate the volume in the next `time`, as a function of cumulative production.
std::vector<Line> linesOverNextVolume(const TypeCurve& curve, Range ages, double time);

/// A line that overestimates cumulative production as a function of age. It is tight at `age` if the rate never rises.
Line lineOverProduction(const TypeCurve& curve, Range ages, double age);

/// A well's volume in each of its first periods. The volumes are raised so that their sum also covers a well that opens
/// within a period, which the model treats as a mix of opening at the period's start and at its end.
Series gainsByPeriod(const TypeCurve& curve, double firstAge, double timeInAPeriod, int periods);

}  // namespace crudeline::field
