#include "solvers/field/model/stage_rows.h"

namespace crudeline::field {

using optim::Expr;

void addCostRows(const Stage& stage, Investments& now, const Expr& moves) {
    const ScaledField& field = stage.field;
    const int t = stage.t;
    const bool isLast = t + 1 == field.periods;
    const Investments& before = stage.by(t - 1);
    Expr capital = moves;
    Expr operating;
    Expr lateCapital;
    Expr lastAbandonment;
    for (const int a : indices(field.appraisals))
        capital.add(now.appraised[a] - before.appraised[a], field.appraisals[a].cost[t]);
    for (const int p : indices(field.pipes)) {
        const Pipe& pipe = field.pipes[p];
        capital.add(now.laid[p] - before.laid[p], pipe.cost[t] + (pipe.fromWell ? field.wells[pipe.from].cost[t] : 0));
    }
    for (const int n : indices(field.platforms)) {
        const Platform& platform = field.platforms[n];
        now.orderCost[n] = platform.fixedCost[t] * (now.ordered[n] - before.ordered[n]) +
                           platform.capacityCost[t] * (now.capacity[n] - before.capacity[n]);
        for (const int due : Span(t, isLast ? t + count(platform.payments) + count(platform.paymentsDue) : t + 1)) {
            Expr& account = due == t ? capital : lateCapital;
            for (const int k : Span(due - t, std::min(due + 1, count(platform.payments))))
                account.add(stage.by(due - k).orderCost[n], platform.payments[k]);
            if (due < count(platform.paymentsDue)) account += platform.paymentsDue[due];
        }
        if (platform.canExpand())
            capital += platform.expansion->fixedCost[t] * (now.expanded[n] - before.expanded[n]) +
                       platform.expansion->capacityCost[t] * (now.added[n] - before.added[n]);
        operating.add(usable(stage, n) - now.closed[n], platform.operatingCost[t]);
        operating.add(now.closed[n] - before.closed[n], platform.abandonmentCost[t]);
        if (isLast) lastAbandonment.add(now.ordered[n] - now.closed[n], platform.abandonmentCost[t]);
    }
    capital.simplify();
    if (std::isfinite(field.budget[t]) && !capital.isConstant())
        stage.model.add(stage.name("budget"), capital <= field.budget[t]);
    stage.model.objective.add(capital + lateCapital + operating + lastAbandonment, -stage.weight() * field.discount(t));
    if (!field.fiscal.takeAnything()) return;
    now.capital = capital + lateCapital;
    now.runningCost = operating + lastAbandonment;
}

}  // namespace crudeline::field
