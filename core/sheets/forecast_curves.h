#pragma once

#include <array>

#include "common/json.h"
#include "common/numbers.h"

/// The curves that follow from a forecast.
namespace crudeline {

/// The rates of oil, gas and water at one instant, or their means through a span of time.
struct ForecastRow {
    Range time;
    std::array<double, 3> rates{0, notANumber, notANumber};  ///< NaN for what is not given.
};
using Forecast = std::vector<ForecastRow>;

/// A well's type curve as a table. Means become steps with sloping edges, which hold exactly their oil, and the time
/// without flow is left out.
Json profileOf(const Forecast& forecast);

/// A reservoir's curve from the forecasts of its wells, in about ten steps that hold their gas and water. It goes on to
/// `leastEnd` at its last ratios, and keeps from the `old` one what the forecasts do not give. Null where they give
/// neither.
Json curveOf(const std::vector<Forecast>& wells, const Json& old, double leastEnd);

}  // namespace crudeline
