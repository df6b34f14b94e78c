#pragma once

#include "solvers/field/field_model.h"

namespace crudeline::field {

/// A figure of a plan that must be the same in all outcomes of one uncertainty, because it is settled before that
/// outcome can be acted on. These are the ties between scenarios that the Lagrangean bound puts a price on.
///
/// The tie of a drilled uncertainty holds only until its well is drilled. Measuring each decision as it stood at that
/// moment makes the tie a plain equality, which bounds far better than the conditional form with its large constants.
struct Commitment {
    enum class Kind { Drilled, Ordered, Capacity, Revealed };
    Kind kind;
    int uncertainty;
    int item;    ///< A pipe or a platform.
    int period;  ///< What was done in this period; or with -1, all that was done up to the revealing well.
};

std::vector<Commitment> commitmentsOf(const ScaledField& field, bool adaptive);

/// The commitments that a plan makes, as positions in the list with their sizes.
std::vector<optim::Term> measureCommitments(const ScaledField& field, const std::vector<Commitment>& commitments, const Plan& plan);

/// The same figure in the model of one scenario.
optim::Expr commitmentIn(const ScaledField& field, const Commitment& commitment, FieldModel& built);

}  // namespace crudeline::field
