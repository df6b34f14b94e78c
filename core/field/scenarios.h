#pragma once

#include <functional>

#include "field/case.h"

/// Scenarios are all combinations of outcomes, numbered with the last uncertainty running fastest.
namespace crudeline::field {

int scenarioCount(const Case& field);

/// Which outcome of an uncertainty the scenario has.
int outcomeOf(const Case& field, int scenario, int uncertainty);

/// The scenario that differs from this one in that outcome alone.
int withOutcome(const Case& field, int scenario, int uncertainty, int outcome);

/// It, and then all that differ from it only in uncertainties that are open.
template <class IsOpen>
std::vector<int> scenariosAlike(const Case& field, int scenario, const IsOpen& isOpen) {
    std::vector<int> group{scenario};
    for (const int u : indices(field.uncertainties)) {
        if (!isOpen(u)) continue;
        const int own = outcomeOf(field, scenario, u);
        for (const int member : indices(group))
            for (const int outcome : indices(field.uncertainties[u].outcomes))
                if (outcome != own) group.push_back(withOutcome(field, group[member], u, outcome));
    }
    return group;
}

double probabilityOf(const Case& field, int scenario);

/// "reserves of A: poor, price: up". Empty in a case without uncertainties.
std::string describeScenario(const Case& field, int scenario);

/// The case with the scenario's outcomes applied, and no uncertainties.
Case inScenario(const Case& field, int scenario);

/// The case with each uncertain number at its mean, and no uncertainties.
Case withAverageValues(const Case& field);

/// In any of its outcomes.
bool hasChange(const Uncertainty& uncertainty, const std::function<bool(const Change&)>& holds);
/// Those that it names, and those of the reservoirs that it names.
std::vector<int> wellsChangedBy(const Case& field, const Change& change);

}  // namespace crudeline::field
