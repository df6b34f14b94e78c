#pragma once

#include "field/case.h"

/// Scenarios are all combinations of outcomes, numbered with the last uncertainty running fastest.
namespace crudeline::field {

int scenarioCount(const Case& field);

/// Which outcome of an uncertainty the scenario has.
int outcomeOf(const Case& field, int scenario, int uncertainty);

/// The scenario that differs from this one in that outcome alone.
int withOutcome(const Case& field, int scenario, int uncertainty, int outcome);

double probabilityOf(const Case& field, int scenario);

/// "reserves of A: poor, price: up". Empty in a case without uncertainties.
std::string describeScenario(const Case& field, int scenario);

/// The case with the scenario's outcomes applied, and no uncertainties.
Case inScenario(const Case& field, int scenario);

/// The case with each uncertain number at its mean, and no uncertainties.
Case withAverageValues(const Case& field);

}  // namespace crudeline::field
