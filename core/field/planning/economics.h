#pragma once

#include "field/replay/replay.h"

namespace crudeline::field {

/// How one scenario pays. NaN stands for "none".
struct Returns {
    double irr = notANumber;            ///< For each unit of time, as a fraction.
    double paybackPeriod = notANumber;  ///< Counted from 1: the period by whose end the cash spent has come back.
    double peakExposure = 0;            ///< The deepest that the undiscounted cumulative cash goes.
    double capital = 0;
    double oil = 0;
};

Returns returnsOf(const Case& field, const ScenarioReplay& scenario);

/// The spread of NPV over the scenarios. As for reserves, P90 is the low case: it is reached with a chance of 90%.
struct Spread {
    double p90 = 0;
    double p50 = 0;
    double p10 = 0;
    double chanceOfLoss = 0;
};

Spread spreadOf(const Replay& replay);

}  // namespace crudeline::field
