#include "solvers/field/exact/full_model.h"

#include "common/work.h"
#include "field/scenarios.h"
#include "optim/contraction.h"
#include "optim/milp.h"
#include "optim/presolve.h"
#include "optim/primal_dual_branching.h"
#include "optim/relaxation.h"
#include "optim/spatial_branching.h"

namespace crudeline::field {
namespace {

class FullModelSearch {
public:
    FullModelSearch(const ScaledField& field, bool adaptive, const FullModelOptions& options)
        : field_(field),
          options_(options),
          clock_(options.seconds),
          modelOptions_{.scenarios = allScenarios(field),
                        .adaptive = adaptive,
                        .firstRevealing = options.firstRevealing,
                        .orLater = options.orLater},
          best_(options.incumbentValue) {}

    FullModelResult run() {
        const double size = fullModelSize(field_, modelOptions_.adaptive) / largestToProve;
        if (field_.isContinuous) {
            // Sequencing the wells makes the exact model far harder, so it only refines the bound from pooled rigs.
            boundOnly();
            relaxedBest_ = -infinity;
            clock_ = TimeLimit(std::min(clock_.remaining(), (size < 0.1 ? 0.5 : 0.2) * options_.seconds));
            if (size < 0.5 && result_.bound > cutoff() && !clock_.expired()) solveExactly();
        } else if (field_.hasCurves && !isProvable(field_, modelOptions_.adaptive) && hasPlan()) {
            tighten(branchOnRelaxation({}, {}).bound());
        } else {
            solveExactly();
        }
        return std::move(result_);
    }

    optim::Frontier branchOnRelaxation(const optim::Frontier& from, optim::WorkLimits workLimits) {
        modelOptions_.hasEnvelopes = true;
        // Routing a single rig exactly takes few rows, and lets the tree close its gap.
        modelOptions_.poolsRigs = field_.isContinuous || field_.rigs.size() > 1 ||
                                  fullModelSize(field_, modelOptions_.adaptive) > 5 * largestToProve;
        built_ = buildFieldModel(field_, modelOptions_);
        workLimits.onNode = std::bind_front(&FullModelSearch::tryNode, this);
        workLimits.pauseAfter -= clock_.elapsed();
        return optim::branchByPrimalDual(
            withBinariesRelaxedBelow(wellPriority, std::move(built_.model)), from,
            {.seconds = clock_.remaining(), .cutoff = [this] { return cutoff(); }, .onBound = options_.onBound},
            workLimits);
    }

private:
    /// Rounds and simulates a node's investments, and polishes them if they come near the incumbent. This gets only a
    /// small share of the time.
    void tryNode(const optim::Values& values, bool isLeaf) {
        if (secondsOnNodes_ > (isLeaf ? 0.3 : 0.08) * clock_.elapsed()) return;
        const TimeLimit trying;
        Policy policy = simulatedPolicy(field_, modelOptions_, built_, values);
        const double value = valueOf(field_, policy);
        const double reach = field_.hasCurves && !isLargeProject(field_) ? 0.015 * std::abs(best_) : 0;
        if (value > best_ - reach && tried_.insert(static_cast<float>(value)).second) offer(std::move(policy));
        secondsOnNodes_ += trying.elapsed();
    }

    void solveExactly() {
        modelOptions_.poolsRigs = false;
        built_ = buildFieldModel(field_, modelOptions_);
        if (!built_.model.isLinear())
            contractAndBranch();
        else if (hasPlan())  // Our own branching proves a plan sooner, but CBC's heuristics find a first one sooner.
            branch();
        else
            solveRelaxation(0.95 * clock_.remaining(), 0.4 * options_.gap);
    }

    bool hasPlan() const { return std::isfinite(best_); }
    double cutoff() const {
        const double value = std::max(best_, relaxedBest_);
        return std::isfinite(value) ? value + 0.5 * options_.gap * std::abs(value) + 1e-9 : value;
    }

    void tighten(double bound) {
        if (bound < result_.bound) options_.onBound(result_.bound = bound);
    }

    void consider(const optim::Values& values) {
        if (field_.isContinuous) {
            relaxedBest_ = std::max(relaxedBest_, built_.model.objective.at(values));
            return carryOut(values);
        }
        offer(withSolution(field_, modelOptions_, built_, values, idlePolicy(field_, modelOptions_.adaptive)));
    }

    void carryOut(const optim::Values& values) { offer(simulatedPolicy(field_, modelOptions_, built_, values)); }

    void offer(Policy policy) {
        // At the exact threshold of a tier the model may keep the previous tier. A real plan needs slightly less oil.
        for (Plan& plan : policy.plans)
            for (Series& rates : plan.rates)
                for (double& rate : rates) rate *= field_.fiscal.haveTiers() ? 1 - 1e-6 : 1;
        if (field_.hasCurves || field_.isContinuous || field_.fiscal.haveTiers())
            policy = polish(field_, std::move(policy), ModelOptions::Free::CapacitiesAndRates, clock_.remaining());
        if (const double value = valueOf(field_, policy); value > best_ && options_.accept(policy)) {
            best_ = value;
            result_.policy = std::move(policy);
        }
    }

    void solveRelaxation(double seconds, double gap) {
        const optim::MilpResult solved = optim::solveMilp(
            optim::relax(built_.model).model, {.seconds = seconds,
                                               .gap = gap,
                                               .cuts = false,
                                               .onSolution = std::bind_front(&FullModelSearch::consider, this),
                                               .onBound = std::bind_front(&FullModelSearch::tighten, this)});
        if (solved.values) consider(*solved.values);
        tighten(solved.bound);
    }

    void branch() {
        tighten(optim::branchSpatially(built_.model, {clock_.remaining(), [this] { return cutoff(); },
                                                      std::bind_front(&FullModelSearch::consider, this),
                                                      std::bind_front(&FullModelSearch::tighten, this)}));
    }

    void contractAndBranch() {
        optim::propagateBounds(built_.model);
        const double seconds = clock_.remaining();
        if (!hasPlan()) solveRelaxation(0.2 * seconds, 0.01);
        for (int round = 0; round < 2; ++round) {
            const optim::Contraction contraction =
                optim::contractBounds(built_.model, built_.model.productVariables(), best_, 0.1 * seconds);
            if (contraction.empty) tighten(best_);
            if (contraction.empty || contraction.shrinkage < 0.02) break;
        }
        if (result_.bound > cutoff()) branch();
    }

    void boundOnly() {
        modelOptions_.poolsRigs = true;
        built_ = buildFieldModel(field_, modelOptions_);
        optim::propagateBounds(built_.model);
        const optim::Expr objective = built_.model.objective;
        const auto reach = [&](const optim::Values& values) {
            relaxedBest_ = std::max(relaxedBest_, objective.at(values));
            carryOut(values);
        };
        tighten(optim::boundByBranching(withBinariesRelaxedBelow(wellPriority, std::move(built_.model)),
                                        {clock_.remaining(), [this] { return cutoff(); }, reach,
                                         std::bind_front(&FullModelSearch::tighten, this), !hasPlan()}));
    }

    const ScaledField& field_;
    const FullModelOptions& options_;
    TimeLimit clock_;
    ModelOptions modelOptions_;
    FieldModel built_;
    double best_;
    /// The best objective of a solution of the model, if the model is a relaxation (continuous timing or pooled rigs).
    /// Branching cannot lower the bound below this value.
    double relaxedBest_ = -infinity;
    FullModelResult result_;
    std::set<float> tried_;  ///< The values of the node plans that have already been polished.
    double secondsOnNodes_ = 0;
};

}  // namespace

FullModelResult solveFullModel(const ScaledField& field, bool adaptive, const FullModelOptions& options) {
    return FullModelSearch(field, adaptive, options).run();
}

optim::Frontier branchOnRelaxation(const ScaledField& field, bool adaptive, const FullModelOptions& options,
                                   const optim::Frontier& from, const optim::WorkLimits& workLimits) {
    return FullModelSearch(field, adaptive, options).branchOnRelaxation(from, workLimits);
}

bool isProvable(const ScaledField& field, bool adaptive) {
    // With curves, each node of the exact model takes far longer.
    return fullModelSize(field, adaptive) <= (field.hasCurves && !field.isContinuous ? 0.5 : 1) * largestToProve;
}

bool isLargeProject(const Case& field) {
    return field.isContinuous && scenarioCount(field) > 1 && fullModelSize(field, true) > 5 * largestToProve;
}

double fullModelSize(const Case& field, bool adaptive) {
    const double inAPeriod =
        count(field.pipes) * std::max(1, count(field.rigs)) + count(field.platforms) * (1 + 2 * count(field.rigs));
    return inAPeriod * field.periods * (adaptive ? scenarioCount(field) : 1 + 0.05 * scenarioCount(field));
}

}  // namespace crudeline::field
