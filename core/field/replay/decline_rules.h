#pragma once

#include "field/case.h"

/// Interpolates a reservoir's curve. The replay has its own formulas for reservoirs and declines, so that it checks the
/// solvers independently.
namespace crudeline::field {

CurvePoint curveAt(const std::vector<CurvePoint>& curve, double produced);

/// Returns the deliverability, which falls linearly to 0 as the whole size is produced.
double declinedRate(const Reserves& reserves, double produced);

/// Returns the volume that the linear decline gives in a flowing time. It is infinite unless the reserves have both a
/// size and a deliverability.
double declinedVolume(const Reserves& reserves, double produced, double time);

/// Returns the volume that a type curve gives in a flowing time, starting from the cumulative production `produced`.
double volumeOnTypeCurve(const TypeCurve& curve, double produced, double time);

}  // namespace crudeline::field
