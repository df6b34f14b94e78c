#pragma once

#include "solvers/field/model/field_model.h"

namespace crudeline::field {

/// One period of a group of scenarios that act alike in it.
struct Stage {
    const ScaledField& field;
    const ModelOptions& modelOptions;
    optim::Model& model;
    int t;
    int number;  ///< Tells the names of this stage from those of the period's other ones.
    std::vector<int> scenarios;
    std::vector<double> weights;
    const ScenarioPath& past;

    optim::Name name(const char* family, int item = -1, int part = -1) const { return {family, number, t, item, part}; }
    const Plan* reference() const {
        return modelOptions.reference != nullptr ? &modelOptions.reference->plans[scenarios.front()] : nullptr;
    }
    /// Its scenarios have the same curves wherever a well can flow, though not the same reserves or prices.
    const Case& realisation() const { return field.realisations[scenarios.front()]; }
    double weight() const;
    bool isOnTangents() const { return std::isfinite(modelOptions.tangentRadius); }
    bool isEnveloped(int reservoir) const {
        return modelOptions.hasEnvelopes && !field.isContinuous && !field.reservoirs[reservoir].curve.empty();
    }

    /// Whether it is so late that a bound for a large field loses little without the finer rows on drilling and
    /// learning.
    bool isPastTheCampaign() const;

    /// The investments by the end of a period up to this one; before the first, what exists.
    const Investments& by(int period) const { return *past.investments[std::max(period + 1, 0)]; }
    /// Whether the drilling of a well starts in a period up to this one.
    optim::Expr starts(int well, int period) const;
    /// A variable for a running sum, which keeps the rows short.
    optim::Expr total(optim::Name name, const optim::Expr& sum, Range bounds = {0, infinity}) const;
    /// 1 only where both are. It may be less, unless rates must not rise: nothing else gains by that.
    optim::Expr both(optim::Name name, const optim::Expr& a, const optim::Expr& b) const;
};

/// For what is either 0 or 1.
inline bool isZero(const optim::Expr& expr) {
    return expr.isConstant() && expr.constant < 0.5;
}

Investments existingInvestments(const ScaledField& field);
Flows existingProduction(const ScaledField& field);

/// The platforms and the wells. `now` is already the last of the path's stages.
void addInvestmentRows(const Stage& stage, Investments& now);

/// The capital, within the budget, and the platforms' own costs. `moves` is what the rigs' moves cost.
void addCostRows(const Stage& stage, Investments& now, const optim::Expr& moves);

/// The rigs' ways and time. Returns the cost of the moves.
optim::Expr addRigRows(const Stage& stage, Investments& now);

/// What that implies for all rigs together: their time, and a move to each platform that has a new well.
optim::Expr addPooledRigRows(const Stage& stage, Investments& now);

/// The next four are for continuous timing. When the wells that start in the period do so, and when they open.
void addOpeningRows(const Stage& stage, Investments& now);
void openAsInReference(const Stage& stage, Investments& now);

/// A rig's wells wait for one another, and what it does not finish goes into the next period.
void addQueueRows(const Stage& stage, Investments& now, int rig, const std::vector<optim::Expr>& startingPlace,
                  const optim::Expr& work);
/// What that implies for all rigs together. `moving` is no more than the time that their moves take.
void addPooledQueueRows(const Stage& stage, Investments& now, const optim::Expr& moving);

/// Work that rigs do in turn has its middle no earlier than half way (Queyranne 1993). `moment` is the sum of each
/// piece's length times its middle, from the period's start.
void addInTurnRows(const Stage& stage, const char* family, const optim::Expr& work, const optim::Expr& moment);

/// The rates, and all that limits them.
Flows addFlowRows(const Stage& stage);

/// Scenarios that differ in one uncertainty alone act alike in a period, until a well or an appraisal tells them apart.
/// That period is the last of their paths.
void addNonanticipativityRows(const ScaledField& field, const ModelOptions& modelOptions, int uncertainty, int t,
                              FieldModel& built);

/// Takes what the state gets in a scenario off the objective, once its path is complete.
void addFiscalRows(const ScaledField& field, const ModelOptions& modelOptions, const ScenarioPath& path, double weight,
                   optim::Model& model);

/// Whether the platform can be used in the stage's period, leaving its abandonment aside.
optim::Expr usable(const Stage& stage, int platform);

}  // namespace crudeline::field
