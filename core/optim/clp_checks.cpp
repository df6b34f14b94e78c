#include "optim/clp_checks.h"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

namespace crudeline::optim {
namespace {

class IterationCounter : public ClpEventHandler {
public:
    explicit IterationCounter(const TimeLimit* limit) : limit_(limit) {}
    ClpEventHandler* clone() const override { return new IterationCounter(*this); }

    int event(Event which) override {
        constexpr int carryOn = -1;
        constexpr int stop = 0;
        if (which == endOfFactorization) {
            factorEntries_ = model_->factorization()->numberElements();
            countWork(WorkItem::ClpFactorisation, model_->numberRows() + factorEntries_);
        }
        if (which != endOfIteration) return carryOn;
        countWork(WorkItem::ClpIteration);
        countWork(WorkItem::ClpIterationLine, model_->numberRows() + model_->numberColumns());
        countWork(WorkItem::ClpIterationFactor, factorEntries_);
        // A small LP is worth finishing even when the time is up.
        const bool looksAtLimit = limit_ != nullptr && (model_->numberIterations() + 1) % 100 == 0;
        return looksAtLimit && limit_->expired() ? stop : carryOn;
    }

private:
    const TimeLimit* limit_;
    int factorEntries_ = 0;
};

}  // namespace

void countIterations(ClpSimplex& clp, const TimeLimit* limit) {
    const IterationCounter counter(limit);
    clp.passInEventHandler(&counter);
}

void countSolve(const ClpSimplex& clp) {
    countWork(WorkItem::ClpSolve);
    countWork(WorkItem::ClpSolveEntry, clp.numberRows() + clp.numberColumns() + clp.getNumElements());
}

bool isUnprovenInfeasible(const ClpSimplex& clp) {
    const bool isCutOff = clp.objectiveValue() * clp.optimizationDirection() >= clp.dualObjectiveLimit();
    return clp.status() == 1 && clp.secondaryStatus() == 1 && !isCutOff;
}

bool isUnprovenOptimal(const ClpSimplex& clp) {
    // 2 to 4 report primal infeasibilities, dual ones or both after unscaling, and 7 reports them after postsolve.
    const int secondary = clp.secondaryStatus();
    return clp.status() == 0 && ((secondary >= 2 && secondary <= 4) || secondary == 7);
}

}  // namespace crudeline::optim
