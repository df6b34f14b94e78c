#pragma once

/// Tie-breakers between schedules of equal value. The costs are in the money of the scaled plant, and far too small to
/// outweigh any real cost.
namespace crudeline::refinery::tidiness {

/// What a transfer must earn to be worth an operator's trouble.
inline constexpr double perTransfer = 2e-5;
/// For a step in a CDU's feed rate as large as its usual rate.
inline constexpr double perRateStep = 10 * perTransfer;
/// For a vessel that ends its unloading a whole horizon later.
inline constexpr double perLateCall = 5 * perTransfer;
/// For a whole cargo that is still aboard at the horizon, where it will cost demurrage or the berth.
inline constexpr double perCargoAboard = 50 * perTransfer;

}  // namespace crudeline::refinery::tidiness
