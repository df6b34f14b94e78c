#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "optim/frontier.h"
#include "optim/model.h"

namespace crudeline::optim {

/// One side of a split.
struct Branch {
    BoundChange limit;
    int side;
    double distance;  ///< From the point that was split, as its pseudo-cost counts it.
};

/// Picks the variable to split by pseudo-costs. One that has not been split yet is expected to do as the others of its
/// family have done, for their stakes, so no program is solved only to try a branch.
class BranchChooser {
public:
    BranchChooser(const Model& model, const std::vector<PseudoCost>& known);

    /// Within the model's present bounds. `slack` is each variable's share of the gap that envelopes leave. Nothing
    /// where the point is whole, and owes nothing to them.
    std::optional<std::array<Branch, 2>> choose(const Values& point, const Values& slack, double gap) const;

    void learn(const Branch& branch, double loss);
    std::vector<PseudoCost> pseudoCosts() const;

private:
    /// Sums in which the past fades.
    struct Record {
        double loss = 0;
        double distance = 0;
        double samples = 0;

        void add(double newLoss, double newDistance, double fading);
        double rate() const { return samples > 0 ? loss / distance : 0; }
    };
    using BySide = std::array<Record, 2>;

    std::optional<std::array<Branch, 2>> split(int variable, double value, double slack, double gap) const;
    double stakeOf(int variable) const;
    double expectedLoss(const Branch& branch) const;

    const Model& model_;
    std::vector<BySide> byVariable_;
    std::vector<BySide> byFamily_;
    std::vector<int> familyOf_;
};

}  // namespace crudeline::optim
