#pragma once

#include <set>

#include "solvers/field/decomposition/commitments.h"

namespace crudeline::field {

/// The Lagrange multipliers of the decomposition by scenario: what each scenario pays for each commitment.
///
/// Over the outcomes of a commitment's uncertainty the prices average 0, so a policy without foresight pays nothing in
/// all, and the best that the scenarios can do apart, after paying, bounds every policy. The prices come from a
/// proximal bundle method. Each plan found for one scenario is also simulated in the others, so a few rounds teach it a
/// lot.
class LagrangeMultipliers {
public:
    LagrangeMultipliers(const ScaledField& field, bool adaptive);

    const std::vector<double>& of(int scenario) const { return multipliers_[scenario]; }

    /// The most that a known plan earns in the scenario after paying these prices; with `whole`, a plan of whole wells.
    double bestKnown(int scenario, bool whole) const;

    /// A solution of the scenario's relaxed model.
    void learn(int scenario, double npv, std::vector<optim::Term> commitments);

    /// A plan that is good in the scenario, and so worth trying in the others.
    void learn(int scenario, const Plan& plan);

    /// Takes the bound that the present prices gave, and moves on to better ones. `target` is the best known value.
    void advance(double bound, double target);

    /// Goes back to the prices that gave the lowest bound.
    void returnToBest() { multipliers_ = centre_; }

    /// Whether the plans known so far leave the prices no way to lower the bound.
    bool hasConverged() const { return converged_; }

private:
    using Multipliers = std::vector<std::vector<double>>;  ///< By scenario, then by commitment.
    struct Option {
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
    std::vector<std::vector<Option>> options_;  ///< By scenario.
    Multipliers multipliers_;
    Multipliers centre_;
    double centreBound_ = infinity;
    double predicted_ = -infinity;
    double reach_ = 0;
    bool converged_ = false;
};

}  // namespace crudeline::field
