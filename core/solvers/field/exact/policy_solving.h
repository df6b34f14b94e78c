#pragma once

#include "solvers/field/model/field_model.h"

/// Steps that solve a model of the field, or of a part of it. All are in the units of the scaled field.
namespace crudeline::field {

Policy idlePolicy(const ScaledField& field, bool adaptive);
std::vector<int> allScenarios(const ScaledField& field);

/// Returns `policy` with the plans from a solution of the model. Rates are reduced to what the true curves allow.
Policy withSolution(const ScaledField& field, const ModelOptions& modelOptions, const FieldModel& built,
                    const optim::Values& values, Policy policy);

/// Simulates the investments of a solution that covers all scenarios. The resulting policy is valid even if the model
/// is a relaxation.
Policy simulatedPolicy(const ScaledField& field, const ModelOptions& modelOptions, const FieldModel& built,
                       const optim::Values& values);

/// A policy that makes the plan's investments in every scenario, with simulated rates.
Policy fixedPolicyFrom(const ScaledField& field, const Plan& plan);

/// The expected NPV of a policy whose rates are valid, or minus infinity if it breaks a lock.
double valueOf(const ScaledField& field, const Policy& policy);

/// Keeps the policy's investments and optimises its rates, and also its capacities if `free` says so. With curves this
/// takes successive linear programming. Never returns a worse policy.
Policy polish(const ScaledField& field, Policy policy, ModelOptions::Free free, double seconds);

/// Re-optimises one branch of the scenario tree after another. A branch is a group of scenarios from the period in
/// which they become distinguishable from the rest. This needs timing at the periods' starts, since the model cannot
/// start in the middle of a rig's work. Never returns a worse policy.
Policy improveBranches(const ScaledField& field, Policy policy, double seconds, int seed);

/// Anneals and polishes a plan for a case without uncertainties, with `effort` moves per well and period.
Policy goodPlanFor(const ScaledField& certain, double seconds, double effort, int seed);

}  // namespace crudeline::field
