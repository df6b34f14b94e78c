#pragma once

#include "solvers/field/shared_tree.h"

/// The subsolvers that solve a field's full model, which gives both a policy and a bound.
namespace crudeline::field {

class WholeFullModel : public search::Subsolver {
public:
    /// `tree` is null where none bounds the field. Beside a tree, the model gets a short trial if `startsAtOnce`, and
    /// otherwise waits until the tree has ended. Without `usesCutoff`, the model must find its own first policy.
    WholeFullModel(const search::SharedState& state, const SharedTree* tree, bool startsAtOnce, bool usesCutoff);

    bool hasTask() const override;
    bool isUrgent() const override { return true; }
    search::Job makeTask(const search::Allowance& allowance) override;

private:
    bool treeHasEnded() const { return tree_ == nullptr || tree_->hasEnded(); }

    const SharedTree* tree_;
    bool startsAtOnce_;
    bool usesCutoff_;
    bool hasHadFullTime_ = false;
};

/// Splits the full model by the period in which a well first reveals an outcome, and solves each part on its own.
class SplitFullModel : public search::Subsolver {
public:
    SplitFullModel(const ScaledField& field, const search::SharedState& state);

    bool hasTask() const override { return !parts_.empty(); }
    bool isUrgent() const override { return true; }
    search::Job makeTask(const search::Allowance& allowance) override;

private:
    std::vector<int> parts_;  ///< The periods that have not been started. The next is the last.
};

}  // namespace crudeline::field
