#pragma once

#include <deque>
#include <set>

#include "field/simulation/scaled_field.h"
#include "optim/model.h"
#include "schema/rule_keys.h"

namespace crudeline::field {

/// Branching settles what is learnt when, then the large investments, and the rigs last.
enum Priority { wellPriority = 1, platformPriority, revealingPriority };

/// Which part of the problem a model holds. What it leaves out stays as in `reference`.
struct ModelOptions {
    std::vector<int> scenarios;  ///< Their weights in the objective add up to 1.
    bool adaptive = true;
    const Policy* reference = nullptr;
    int freeFrom = 0;  ///< Earlier periods are history.
    enum class Free { Everything, CapacitiesAndRates, Rates } free = Free::Everything;
    /// Where finite, the curves are replaced by their tangents at the reference, and its rates move by at most this
    /// share.
    double tangentRadius = infinity;
    /// A relaxation for bounds: the rigs are pooled, with no routes. Its plans may need more of the rigs than they
    /// have.
    /// Gas and water are then held only by the ranges of their ratios and by their totals, and a rate is its mean over
    /// the period, so the model is linear.
    bool poolsRigs = false;
    /// One part of the problem: nothing is learnt before this period, and in it something is, if it is in the plan.
    /// Until then the scenarios share their variables, which makes the parts together far quicker than the whole.
    std::optional<int> firstRevealing = {};
    bool orLater = false;  ///< The part also holds the policies that first learn something later, or never.
    /// Or else a model on tangents keeps each period in the reference's tier, and is an LP.
    bool choosesTiers = false;
    /// For `branchByPrimalDual`. The wells of a reservoir are counted, and unless timing is continuous, envelopes take
    /// the place of the curves' binaries and products.
    bool hasEnvelopes = false;
};

struct RigVariables {
    std::vector<optim::Expr> placed, arrives, endsAt;  ///< By platform. The first placement is no move.
    std::vector<optim::Expr> drills;                   ///< By pipe.
    optim::Expr backlog = {};                          ///< The work that it takes into the next period.
};

/// A well under continuous timing. Times are shares of a period.
struct WellVariables {
    /// Where its drilling starts in this period: how long after the period's start. It then ends a whole number of
    /// periods later, with `firstShare` of that period left; or it is `late`, and `spill`s into the next.
    optim::Expr wait, firstShare, late, spill;
    optim::Expr finished, connected;  ///< Its drilling ends by the end of this period; it has a way to shore.
    optim::Expr open;
};

/// The investments up to and with one period, shared by all scenarios that cannot differ in them.
/// "By now" variables make branching split time in halves, where "now" variables would only cut off one period.
struct Investments {
    std::vector<optim::Expr> laid;  ///< By pipe: with it, its well is drilled or its platform ordered.
    std::vector<optim::Expr> ordered, capacity, closed;  ///< By platform.
    std::vector<optim::Expr> expanded, added,
        connected;                       ///< Likewise: its expansion, and whether it has a way to shore.
    std::vector<optim::Expr> orderCost;  ///< Likewise: of its order, where that is in this period.
    std::vector<WellVariables> wells;
    std::vector<optim::Expr> producers;     ///< By reservoir, where the model has envelopes: how many are drilled.
    std::vector<optim::Expr> appraised;     ///< By appraisal.
    std::vector<optim::Expr> revealed;      ///< By uncertainty: by a well or an appraisal.
    std::vector<optim::Expr> ratesMayKnow;  ///< Likewise: 0 unless this period's rates may depend on it.
    optim::Expr capital, runningCost;       ///< Of this period; in the last, with what is paid when it ends.
    std::vector<RigVariables> rigs;         ///< Empty where the rigs follow the reference.
    optim::Expr rigMoves, backlog;          ///< Of all rigs together.
    std::vector<optim::Expr> visited;   ///< By platform, where the rigs are pooled: 0 only where none has been there.
    std::vector<optim::Var> decisions;  ///< What is chosen, in the same order in each scenario.
};

/// The flows of one period, shared likewise.
struct Flows {
    /// What no plan exceeds: by the period's end, and in any one period so far.
    struct Reach {
        double produced;
        double step;
    };

    std::vector<optim::Expr> rate, volume;      ///< By well.
    std::vector<optim::Expr> wellProduced;      ///< By well, by the period's end.
    std::vector<optim::Expr> produced;          ///< By reservoir, by the period's end.
    std::vector<ByFluid<optim::Expr>> yielded;  ///< Likewise its gas and water, since the start of the plan.
    std::vector<ByFluid<optim::Expr>> areas;    ///< In their place, with envelopes: the area under each ratio's curve.
    ByFluid<optim::Expr> fieldVolume;           ///< Of all wells.
    Flow mostVolume;                            ///< No plan has more oil or gas in this period.
    std::vector<optim::Expr> opened;            ///< By reservoir: 0 only where it has given nothing in the plan.
    std::vector<Reach> reach;                   ///< By reservoir.
    Series wellReach;                           ///< By well, since the start of the plan.
};

/// One scenario's way through the stages. Position t holds what stands before period t, and t + 1 what it leaves.
struct ScenarioPath {
    int scenario;
    std::vector<const Investments*> investments;
    std::vector<const Flows*> flows;
};

/// The complete model, on a tree of shared stages. docs/field-model.md has its rows.
struct FieldModel {
    optim::Model model;
    std::vector<ScenarioPath> paths;
    std::deque<Investments> investmentStages;
    std::deque<Flows> flowStages;
};

FieldModel buildFieldModel(const ScaledField& field, const ModelOptions& modelOptions);

/// The rules that the model has rows for.
RuleKeys fieldModelKeys();

/// The plan of one path in a solution.
Plan planOf(const ScaledField& field, const ModelOptions& modelOptions, const ScenarioPath& path,
            const optim::Values& values);

/// The first and the last platforms that the oil of some wells can have on its way to shore.
struct WaysToShore {
    std::set<int> wellPlatforms;
    std::set<int> hosts;
};
WaysToShore waysToShore(const Case& field, const std::vector<int>& wells);

/// Makes the binaries below this priority continuous.
optim::Model withBinariesFrom(Priority lowest, optim::Model model);

/// The platforms without which no well can reveal the uncertainty. Unless it is appraised, they are ordered before it
/// is known.
std::vector<int> platformsBeforeRevealing(const Case& field, const Uncertainty& uncertainty);

/// A platform's inlets from wells.
std::vector<int> wellPipesTo(const Case& field, int platform);

/// How many of the appraisals that reveal it are made.
optim::Expr appraisedFor(const Uncertainty& uncertainty, const Investments& stage);
/// Whether the well is drilled, from any platform.
optim::Expr drilled(const Investments& stage, const Well& well);

}  // namespace crudeline::field
