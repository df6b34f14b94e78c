#include "field/replay/rule_check.h"

namespace crudeline::field {
namespace {

class Appraising : RuleCheck {
public:
    using RuleCheck::RuleCheck;

    void run() {
        replay_.appraised.assign(realisation_.appraisals.size(), unlimited);
        for (const AppraisalStep& step : plan_.appraisals) make(step);
        for (const int a : indices(realisation_.appraisals)) {
            const Appraisal& appraisal = realisation_.appraisals[a];
            checkLock(appraisal.id, appraisal.id, appraisal.lock, replay_.appraised[a], {});
        }
    }

private:
    void make(const AppraisalStep& step) {
        const Appraisal& appraisal = realisation_.appraisals[step.appraisal];
        const int t = step.period;
        if (!requirePeriod(appraisal.id, t, appraisal.window) ||
            !require(replay_.appraised[step.appraisal] == unlimited, "appraised_twice", appraisal.id,
                     "{} is made twice", appraisal.id))
            return;
        replay_.appraised[step.appraisal] = t;
        replay_.cash[t].capital += appraisal.cost[t];
        replay_.investments.push_back({.kind = Investment::Kind::Appraisal,
                                       .period = t,
                                       .platform = -1,
                                       .cost = appraisal.cost[t],
                                       .time = Range{1.0 * t, t + 1.0}.times(realisation_.periodLength),
                                       .appraisal = step.appraisal});
    }
};

}  // namespace

void evaluateAppraisals(const Case& realisation, const Plan& plan, ScenarioReplay& replay) {
    Appraising(realisation, plan, replay).run();
}

}  // namespace crudeline::field
