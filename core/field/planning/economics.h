#pragma once

#include <functional>

#include "field/replay/replay.h"

namespace crudeline::field {

/// "Before tax" also means before the state's share of the profit oil, but after the royalty.
enum class Basis { BeforeTax, AfterTax };

CashFlows onBasis(CashFlows cash, Basis basis);
CashFlows expectedCash(const Replay& replay);
/// Returns the words for the time that returns and cash rates refer to: "a year", or "for each" and the case's unit of
/// time if that unit is unknown.
std::string spanOfRates(const Case& field);
/// "Nominal IRR (% a year)", where the unit is "%".
std::string irrHeading(const Case& field, const std::string& unit);
/// The case's units, with the money marked as nominal if there is inflation. Cash flows are in these units.
Units nominalUnits(const Case& field);
/// Whether any platform emits CO₂.
bool hasEmissions(const Case& field);
bool hasTariffs(const Case& field);
/// "each period's net cash, capital too, counts from its middle".
std::string describeDiscounting(const Case& field);

/// The measures of a cash flow's return. NaN means that a measure does not exist.
struct Returns {
    double irr = notANumber;            ///< A fraction, for the span that `spanOfRates` names.
    double realIrr = notANumber;        ///< The same after inflation. All the other measures are nominal.
    double paybackPeriod = notANumber;  ///< Counted from 1: the period by whose end the cash spent has come back.
    double peakExposure = 0;
    double capital = 0;
};

Returns returnsOf(const Case& field, const CashFlows& cash);
/// Returns the largest deficit of the undiscounted cumulative cash.
double peakExposureOf(const CashFlows& cash);

/// The distribution of a figure over the scenarios. As with reserves, P90 is the low case, which is reached with a
/// probability of 90%.
struct Spread {
    double p90 = 0;
    double p50 = 0;
    double p10 = 0;
    double chanceOfLoss = 0;
    double mean = 0;
};

Spread spreadOf(const Replay& replay, const std::function<double(const ScenarioReplay&)>& valueIn);
/// Returns the distribution of the NPV.
Spread spreadOf(const Case& field, const Replay& replay, Basis basis = Basis::AfterTax);

/// Returns the flat oil price in money of time 0, for all periods and outcomes, at which the unchanged plan has an
/// expected NPV of 0. Returns 0 if the plan pays even at that price, and NaN if there is no such price.
double breakEvenPrice(const Case& field, const Replay& replay, Basis basis);

}  // namespace crudeline::field
