#pragma once

#include <functional>

#include "field/replay/replay.h"

namespace crudeline::field {

/// Before tax is also before the state's share of the profit oil, but after the royalty.
enum class Basis { BeforeTax, AfterTax };

CashFlows onBasis(CashFlows cash, Basis basis);
CashFlows expectedCash(const Replay& replay);
/// Nothing where the case's unit of time is not known.
std::optional<double> unitsInAYear(const Case& field);
/// What returns and rates of cash are stated for: "a year", or where the unit of time is not known, "for each" of it.
std::string spanOfRates(const Case& field);
/// The case's discount rate for that span, as a fraction.
double statedDiscountRate(const Case& field);
/// "each period's net cash, capital too, counts from its middle".
std::string describeDiscounting(const Case& field);

/// How a cash flow pays. NaN stands for "none".
struct Returns {
    double irr = notANumber;            ///< A fraction, for the span that `spanOfRates` names.
    double paybackPeriod = notANumber;  ///< Counted from 1: the period by whose end the cash spent has come back.
    double peakExposure = 0;
    double capital = 0;
};

Returns returnsOf(const Case& field, const CashFlows& cash);
/// The deepest that the undiscounted cumulative cash goes.
double peakExposureOf(const CashFlows& cash);

/// The spread of a figure over the scenarios. As for reserves, P90 is the low case: it is reached with a chance of 90%.
struct Spread {
    double p90 = 0;
    double p50 = 0;
    double p10 = 0;
    double chanceOfLoss = 0;
    double mean = 0;
};

Spread spreadOf(const Replay& replay, const std::function<double(const ScenarioReplay&)>& valueIn);
/// Of the NPV.
Spread spreadOf(const Case& field, const Replay& replay, Basis basis = Basis::AfterTax);

/// The one oil price for all periods and all outcomes at which the same plan has an expected NPV of 0. It is 0 where
/// the plan pays even then, and NaN where there is none.
double breakEvenPrice(const Case& field, const Replay& replay, Basis basis);

}  // namespace crudeline::field
