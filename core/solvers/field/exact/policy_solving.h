#pragma once

#include "solvers/field/model/field_model.h"

/// Steps that solve a model of the field, or of a part of it. All are in the units of the scaled field.
namespace crudeline::field {

Policy idlePolicy(const ScaledField& field, bool adaptive);
std::vector<int> allScenarios(const ScaledField& field);

/// `policy` with the plans of a solution, their rates cut down to what the true curves allow.
Policy withSolution(const ScaledField& field, const ModelOptions& modelOptions, const FieldModel& built,
                    const optim::Values& values, Policy policy);

/// The investments of a solution for all scenarios, as the simulator carries them out. It is valid also where the model
/// is a relaxation.
Policy carriedOut(const ScaledField& field, const ModelOptions& modelOptions, const FieldModel& built,
                  const optim::Values& values);

/// The plan's investments in every scenario, with simulated rates.
Policy playedEverywhere(const ScaledField& field, const Plan& plan);

/// The expected NPV of a policy whose rates are valid. Minus infinity where it does not keep the locks.
double valueOf(const ScaledField& field, const Policy& policy);

/// Keeps the policy's investments, and finds its best rates, and capacities too where `free` says so. With curves that
/// takes a series of LPs on their tangents. Never gives a worse policy than it got.
Policy polish(const ScaledField& field, Policy policy, ModelOptions::Free free, double seconds);

/// Solves anew all that some scenarios do once they have been told from the rest, for one such group after another.
/// It needs timing at the periods' starts, since the model cannot start within a rig's work. Never gives a worse policy
/// than it got.
Policy improveBranches(const ScaledField& field, Policy policy, double seconds, int seed);

/// For a case without uncertainties: annealed with `effort` moves for each well and period, and polished.
Policy goodPlanFor(const ScaledField& certain, double seconds, double effort, int seed);

}  // namespace crudeline::field
