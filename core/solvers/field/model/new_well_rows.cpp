#include "solvers/field/model/flow_families.h"

namespace crudeline::field {

using optim::Expr;

Expr NewWellRows::meanRate(int p, const Expr& rate, double top) {
    const int w = stage_.field.pipes[p].from;
    const double drilling = stage_.field.wells[w].drillingTime;
    if (stage_.by(stage_.t).wells[w].wait.isConstant() || drilling >= 1 || top <= 0 || stage_.field.wells[w].injects)
        return rate;
    optim::Model& model = stage_.model;
    const Expr& earlier = stage_.by(stage_.t - 1).laid[p];
    const optim::Var mean = model.continuous(stage_.name("mean_oil", p), {0, top});
    const optim::Var fresh = model.continuous(stage_.name("new_oil", p), {0, top});
    model.add(stage_.name("new_if_drilled_now", p), fresh <= top * (stage_.by(stage_.t).laid[p] - earlier));
    model.addWithin(stage_.name("old_if_drilled_before", p), rate - fresh, {0, top}, earlier);
    const Expr lost = rate - mean;
    model.add(stage_.name("lost_while_drilling", p), lost >= drilling * fresh);
    work_.add(fresh, drilling / top);
    moment_.add(lost - 0.5 * drilling * fresh, drilling / top);
    return mean;
}

void NewWellRows::finish() const {
    if (!work_.isConstant()) addQueyranneCuts(stage_, "flow_in_turn", work_, moment_);
}

}  // namespace crudeline::field
