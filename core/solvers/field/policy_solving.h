#pragma once

#include <functional>

#include "solvers/field/field_model.h"

/// Steps that solve a model of the field, or of a part of it. All are in the units of the scaled field.
namespace crudeline::field {

Policy idlePolicy(const ScaledField& field, bool adaptive);
std::vector<int> allScenarios(const ScaledField& field);

/// The plan's investments in every scenario, with simulated rates.
Policy playedEverywhere(const ScaledField& field, const Plan& plan);

/// The expected NPV of a policy whose rates are valid. Minus infinity where it does not keep the locks.
double valueOf(const ScaledField& field, const Policy& policy);

/// Keeps the policy's investments, and finds its best rates, and capacities too where `free` says so. With curves that
/// takes a series of LPs on their tangents. Never gives a worse policy than it got.
Policy polish(const ScaledField& field, Policy policy, Scope::Free free, double seconds);

/// Solves anew all that some scenarios do once they have been told from the rest, for one such group after another.
/// Never gives a worse policy than it got.
Policy improveBranches(const ScaledField& field, Policy policy, double seconds, int seed);

struct FullModelOptions {
    double seconds = 1;
    double gap = 1e-4;
    double known = -infinity;
    std::optional<int> firstRevealing = {};  ///< As in Scope. The bound then holds for that part alone.
    std::function<bool(const Policy&)> accept = [](const Policy&) { return true; };
    std::function<void(double)> onBound = [](double) {};
};

struct FullModelResult {
    std::optional<Policy> policy;  ///< Where it beats the known value.
    double bound = infinity;
};

FullModelResult solveFullModel(const ScaledField& field, bool adaptive, const FullModelOptions& options);

/// For a case without uncertainties: annealed with `effort` moves for each well and period, and polished.
Policy goodPlanFor(const ScaledField& certain, double seconds, double effort, int seed);

/// A full model of up to about this many binaries can be closed. A larger one is bounded by other means.
inline constexpr double largestToProve = 2000;

/// About how many binaries the full model has.
double fullModelSize(const Case& field, bool adaptive);

}  // namespace crudeline::field
