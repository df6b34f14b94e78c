#pragma once

#include <cmath>

/// Conversions between the nominal decline, which is the D of Arps's formula, and the secant effective decline, which
/// is the share of its rate that a well loses in the first unit of time. A `b` of 0 gives the tangent effective
/// decline.
namespace crudeline {

inline double nominalOfEffective(double effective, double b) {
    return b > 0 ? std::expm1(-b * std::log1p(-effective)) / b : -std::log1p(-effective);
}

inline double effectiveOfNominal(double nominal, double b) {
    return -std::expm1(b > 0 ? -std::log1p(b * nominal) / b : -nominal);
}

}  // namespace crudeline
