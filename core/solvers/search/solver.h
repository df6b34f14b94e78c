#pragma once

#include "optim/model.h"
#include "solvers/search/portfolio.h"
#include "study/study.h"

namespace crudeline::search {

/// The methods of one kind of case. The study must outlive what they return.
class Solver {
public:
    virtual ~Solver() = default;

    virtual const CaseKind& kind() const = 0;

    /// Why the method in the study's settings does not take the case. Empty where it does.
    virtual std::string refusal(const Study& study) const = 0;
    virtual TaskTable tasks(const Study& study) const = 0;
    /// Runs the subsolvers of the method on the portfolio.
    virtual void solve(const Study& study, Portfolio& portfolio) const = 0;

    /// What ranks the plan that is saved with the case. A tidier plan of the same value may still replace it.
    virtual double meritOf(const Study& /*study*/, const EvaluatedPlan& evaluated) const {
        return evaluated.verdict().worth() - 1e-6 * std::abs(evaluated.verdict().objective());
    }

    /// With its objective in the user's money. Throws InputError where it does not know a rule of the case.
    virtual optim::DescribedModel completeModel(const Study& study) const = 0;
};

}  // namespace crudeline::search
