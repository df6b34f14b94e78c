#pragma once

#include "field/case.h"

/// Linear functions that never lie under what a type curve gives. `ages` are those that the well can have, and both
/// production and age count from the lowest of them.
namespace crudeline::field {

struct Line {
    double intercept;
    double slope;
};

/// Over what it gives in a further `time`, by what it has produced.
std::vector<Line> linesOverNextVolume(const TypeCurve& curve, Range ages, double time);

/// Over what it has produced, by its age. It touches at `age` where the curve only falls.
Line lineOverProduction(const TypeCurve& curve, Range ages, double age);

/// What it gains in each of its first periods, raised so that their sum also covers a well that opens within a period:
/// that is a mix of one that opens at the period's start and one that opens at its end.
Series gainsByPeriod(const TypeCurve& curve, double firstAge, double timeInAPeriod, int periods);

}  // namespace crudeline::field
