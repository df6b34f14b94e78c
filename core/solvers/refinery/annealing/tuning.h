#pragma once

#include "common/numbers.h"

/// The constants of the annealing and of its moves. The share of each move stands in its table, in moves.cpp.
namespace crudeline::refinery::tuning {

// The schedule of temperatures and penalties, in the money of the scaled plant.
inline constexpr double cooling = 0.02;  ///< The last temperature, as a share of the first.
inline constexpr double legCostPerTemperature = 0.03;
inline constexpr double firstPenalty = 3;
inline constexpr double penaltyForAnySchedule = 15;
inline constexpr Range penalties{0.7, 300};
inline constexpr double nearlyFeasible =
    0.01;  ///< A sequence this close to its limits can be polished into a schedule.

// Numbers of operations around a move.
inline constexpr int inFocus = 36;  ///< Only these are freed, so a move's cost does not grow with the horizon.
inline constexpr int inWideFocus = 108;
inline constexpr int longSequence = 500;  ///< From here on, windows gain more in the time than one LP over all.
inline constexpr int inReach = 12;
inline constexpr int nearViolation = 20;
inline constexpr int farFromViolation = 60;

inline constexpr int mostRefillSources = 8;

/// How often a choice within a move falls one way.
namespace chance {
inline constexpr double ignoreViolations = 0.25;
inline constexpr double anyViolation = 0.4;  ///< Or else the earliest.
inline constexpr double stayNearViolation = 0.7;
inline constexpr double mendTheEndAtTheEnd = 0.3;
inline constexpr double useRemedy = 0.5;
inline constexpr double topUpFeedTank = 0.3;
inline constexpr double furtherMove = 0.3;
inline constexpr double wideFocus = 0.1;
inline constexpr double shortStep = 0.25;

inline constexpr double removeARun = 0.4;
inline constexpr double removeRunPair = 0.8;
inline constexpr double mergeAcrossRemoval = 0.5;
inline constexpr double pickTankTransfer = 0.5;  ///< Or else an unloading.
inline constexpr double shiftAnywhere = 0.25;
inline constexpr double passOnlyOne = 0.7;
inline constexpr double shiftTheOther = 0.3;
inline constexpr double shiftToEdge = 0.5;
inline constexpr double shiftOnlyHalf = 0.3;
inline constexpr double rerouteSource = 0.6;
inline constexpr double refillAnyTime = 0.3;
inline constexpr double refillFromAll = 0.5;
inline constexpr double refillBeforeNewRun = 0.8;
inline constexpr double refillBeforeNewLineup = 0.5;
inline constexpr double blendInLine = 0.7;
inline constexpr double splitUnloadingWithin = 0.8;
inline constexpr double unloadIntoOneTank = 0.6;
inline constexpr double unloadLater = 0.3;
inline constexpr double leaveCargo = 0.4;
inline constexpr double splitOnlyRates = 0.25;
inline constexpr double repeatLineup = 0.1;
inline constexpr double keepLineupSize = 0.5;
inline constexpr double changeWholeLineup = 0.25;
inline constexpr double continueLeg = 0.5;
inline constexpr double swapWithNextRun = 0.5;
inline constexpr double swapTanksEarlier = 0.3;
inline constexpr double restoreOneKind = 0.5;
}  // namespace chance

}  // namespace crudeline::refinery::tuning
