#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "optim/frontier.h"
#include "optim/model.h"

namespace crudeline::optim {

/// One of the two branches on a variable.
struct Branch {
    BoundChange limit;
    int side;
    double distance;  ///< The distance from the parent's point, which scales the pseudo-cost.
};

/// Picks the branching variable by pseudo-costs. A variable without a history gets the average pseudo-cost of its
/// family, scaled by its stake, so no strong branching is needed.
class BranchChooser {
public:
    BranchChooser(const Model& model, const std::vector<PseudoCost>& known);

    /// Chooses two branches within the model's present bounds. `slack` is each variable's share of the gap that the
    /// envelopes leave. Returns nothing if the point is integral and gains nothing from slack in the envelopes.
    std::optional<std::array<Branch, 2>> choose(const Values& point, const Values& slack, double gap) const;

    void learn(const Branch& branch, double loss);
    std::vector<PseudoCost> pseudoCosts() const;

private:
    /// Exponentially weighted sums of the results of past branches.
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
