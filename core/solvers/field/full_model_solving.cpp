#include "solvers/field/full_model_solving.h"

namespace crudeline::field {

WholeFullModel::WholeFullModel(const search::SharedState& state, const SharedTree* tree, bool startsAtOnce,
                               bool usesCutoff)
    : Subsolver(state, {.name = "full model", .weight = SubsolverWeights().bound, .maxTasks = 1}),
      tree_(tree),
      startsAtOnce_(startsAtOnce),
      usesCutoff_(usesCutoff) {}

bool WholeFullModel::hasTask() const {
    return !hasHadFullTime_ && (treeHasEnded() || (startsAtOnce_ && started() == 0));
}

search::Job WholeFullModel::makeTask(const search::Allowance& allowance) {
    hasHadFullTime_ = treeHasEnded();
    return search::makeJob(
        FullModelTask{state().settings().adaptive, usesCutoff_ ? state().best() : -infinity},
        hasHadFullTime_ ? allowance.seconds : FullModelParameters().trialShare * budget().remaining());
}

SplitFullModel::SplitFullModel(const ScaledField& field, const search::SharedState& state)
    : Subsolver(state, {.name = "full model", .weight = SubsolverWeights().fullModelInParts, .patience = unlimited}) {
    // The late periods are the quickest, so they go first. Revealing at once is the hardest, so it is not left to the
    // end.
    for (const int period : upTo(field.periods + 1)) parts_.push_back(period);
    std::swap(parts_[0], parts_[1]);
}

search::Job SplitFullModel::makeTask(const search::Allowance& allowance) {
    const double share = std::min(1.0, FullModelParameters().partOverbooking * budget().cores() / count(parts_));
    const FullModelTask task{true, state().best(), parts_.back()};
    parts_.pop_back();
    return search::makeJob(task, share * allowance.seconds);
}

}  // namespace crudeline::field
