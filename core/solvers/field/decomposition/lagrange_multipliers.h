#pragma once

#include <set>

#include "solvers/field/decomposition/commitments.h"

namespace crudeline::field {

/// The Lagrange multipliers of the decomposition by scenario: what each scenario pays for each commitment.
///
/// The multipliers average 0 over the outcomes of a commitment's uncertainty, so a nonanticipative policy pays nothing
/// in expectation. The expected optimum of the separate scenarios, net of these payments, therefore bounds every
/// policy. A proximal bundle method updates the multipliers. Each plan found for one scenario is also simulated in the
/// others, so the bundle grows quickly.
class LagrangeMultipliers {
public:
    LagrangeMultipliers(const ScaledField& field, bool adaptive);

    const std::vector<double>& of(int scenario) const { return multipliers_[scenario]; }

    /// The best value of a known plan in the scenario, net of the present multipliers. With `whole`, solutions of the
    /// relaxed model are left out.
    double bestKnown(int scenario, bool whole) const;

    /// Adds a solution of the scenario's relaxed model to the bundle.
    void learn(int scenario, double npv, std::vector<optim::Term> commitments);

    /// Adds a good plan for the scenario to the bundle, and also tries it in the other scenarios.
    void learn(int scenario, const Plan& plan);

    /// Takes the bound that the present multipliers gave, and steps to new ones. `target` is the incumbent's value.
    void advance(double bound, double target);

    /// Goes back to the multipliers that gave the lowest bound.
    void returnToBest() { multipliers_ = centre_; }

    /// Whether the step size has shrunk so far that new multipliers would hardly lower the bound.
    bool hasConverged() const { return converged_; }

private:
    using Multipliers = std::vector<std::vector<double>>;  ///< By scenario, then by commitment.
    struct BundleEntry {
        int commitments;  ///< A position in `known_`.
        double npv;
        bool whole = true;
    };

    /// The bound that the known plans predict. Adds to `use` the commitments of each scenario's nearly best plans.
    double predict(const Multipliers& multipliers, double softness, Multipliers* use) const;
    void removeMeans(Multipliers& multipliers) const;
    void dropPoorOptions();

    const ScaledField& field_;
    std::vector<Commitment> commitments_;
    std::vector<std::vector<optim::Term>> known_;
    std::set<std::vector<int>> seen_;
    std::vector<std::vector<BundleEntry>> options_;  ///< By scenario.
    Multipliers multipliers_;
    Multipliers centre_;
    double centreBound_ = infinity;
    double predicted_ = -infinity;
    double stepSize_ = 0;
    bool converged_ = false;
};

}  // namespace crudeline::field
