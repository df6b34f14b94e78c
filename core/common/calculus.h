#pragma once

#include <functional>

/// Numerical calculus on the interval from 0 to 1, for functions that may change fast near either end, as the contents
/// of a small tank do.
namespace crudeline {

using Function = std::function<double(double)>;

/// Returns the point at which a smooth function is highest, by a golden-section search around each peak on a grid.
double argMax(const Function& f);

/// The integral of a continuous function, by adaptive Simpson quadrature, to an absolute `tolerance`.
double integral(const Function& f, double tolerance);

}  // namespace crudeline
