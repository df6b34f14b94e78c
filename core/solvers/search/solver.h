#pragma once

#include "optim/model.h"
#include "solvers/search/portfolio.h"
#include "study/study.h"

namespace crudeline::search {

/// The solution methods for one kind of case. The study must outlive whatever the member functions return.
class Solver {
public:
    virtual ~Solver() = default;

    virtual const CaseKind& kind() const = 0;

    /// Why the method in the study's settings cannot solve the case. Empty if it can.
    virtual std::string refusal(const Study& study) const = 0;
    virtual TaskTable tasks(const Study& study) const = 0;
    /// Runs the subsolvers of the method on the portfolio.
    virtual void solve(const Study& study, Portfolio& portfolio) const = 0;

    /// The merit of the plan that is saved with the case. It is slightly low, so that a tidier plan of the same value
    /// can replace that plan.
    virtual double meritOf(const Study& /*study*/, const EvaluatedPlan& evaluated) const {
        return evaluated.verdict().worth() - 1e-6 * std::abs(evaluated.verdict().objective());
    }

    /// The complete model, with its objective in the user's money. Throws InputError if the model does not support a
    /// rule of the case.
    virtual optim::DescribedModel completeModel(const Study& study) const = 0;
};

}  // namespace crudeline::search
