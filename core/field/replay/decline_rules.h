#pragma once

#include "field/case.h"

/// What the rock gives. The replay works it out by itself, by other formulas than the solvers.
namespace crudeline::field {

CurvePoint curveAt(const std::vector<CurvePoint>& curve, double produced);

/// It falls in a line, to 0 where the whole size is produced.
double declinedRate(const Reserves& reserves, double produced);

/// What that decline gives in a flowing time. Infinite without both a size and a deliverability.
double declinedVolume(const Reserves& reserves, double produced, double time);

/// What a type curve gives in a flowing time, from the point where it has produced so much.
double volumeOnTypeCurve(const TypeCurve& curve, double produced, double time);

}  // namespace crudeline::field
