#pragma once

#include "solvers/field/model/field_model.h"

namespace crudeline::field {

/// One period of a group of scenarios that act alike in it.
struct Stage {
    const ScaledField& field;
    const Scope& scope;
    optim::Model& model;
    int t;
    int number;  ///< Tells the names of this stage from those of the period's other ones.
    std::vector<int> scenarios;
    std::vector<double> weights;
    const ScenarioPath& past;

    optim::Name name(const char* family, int item = -1, int part = -1) const { return {family, number, t, item, part}; }
    const Plan* reference() const {
        return scope.reference != nullptr ? &scope.reference->plans[scenarios.front()] : nullptr;
    }
    double weight() const;

    /// The investments by the end of a period up to this one; before the first, what exists.
    const Investments& by(int period) const { return *past.investments[std::max(period + 1, 0)]; }
};

Investments existingInvestments(const ScaledField& field);
Flows existingProduction(const ScaledField& field);

/// Rules are numbered as in docs/field.md. Rules 1 to 3 and the budget. `now` is already the last of the path's stages.
void addInvestmentRows(const Stage& stage, Investments& now);

/// Rule 3. Returns the cost of the moves.
optim::Expr addRigRows(const Stage& stage, Investments& now);

/// What rule 3 implies for all rigs together: their time, and a move to each platform that has a new well.
optim::Expr addPooledRigRows(const Stage& stage, Investments& now);

/// Rules 4 to 8.
Flows addFlowRows(const Stage& stage);

/// Rules 4 to 6 for reservoirs with a curve, and the gas limits. `oil` is by pipe. Returns the gas by reservoir.
std::vector<optim::Expr> addGasAndPressureRows(const Stage& stage, const std::vector<optim::Expr>& oil);

/// Whether the platform can be used in the stage's period, leaving its abandonment aside.
optim::Expr usable(const Stage& stage, int platform);

}  // namespace crudeline::field
