#include "solvers/field/annealing/design.h"

#include "field/timeline.h"

namespace crudeline::field {
namespace {

/// Assigns a rig move without drilling to the rig's next well. If the rig drills no more wells, the move goes to any
/// undrilled well at that platform.
void addMobilisation(const Case& field, const Plan& plan, int step, Design& design) {
    const RigStep& move = plan.steps[step];
    for (const int later : Span(step + 1, count(plan.steps))) {
        const RigStep& next = plan.steps[later];
        if (next.rig != move.rig) continue;
        if (next.platform != move.platform || next.wells.empty()) break;
        if (next.period > move.period) design.well(next.wells.front()).mobilises = move.period;
        return;
    }
    for (const int p : field.platforms[move.platform].inlets)
        if (const Pipe& pipe = field.pipes[p];
            pipe.fromWell && !field.wells[pipe.from].drilledFrom && design.well(pipe.from) == PlannedAction()) {
            design.well(pipe.from) = {.pipe = p, .mobilises = move.period, .rig = move.rig, .turn = move.period + 1.0};
            return;
        }
}

}  // namespace

void PlannedAction::shift(int by, int periods) {
    if (period + by >= periods) {
        period = mobilises = unlimited;
        return;
    }
    by = std::max(by, -period);
    period += by;
    if (turn > 0) turn += by;
    if (mobilises == unlimited) return;
    mobilises = mobilises + by >= 0 ? mobilises + by : unlimited;
}

Design designOf(const Case& field, const Plan& plan) {
    const bool expands = std::ranges::any_of(field.platforms, &Platform::canExpand);
    Design design{std::vector<PlannedAction>(field.wells.size() + (expands ? 2 : 1) * field.platforms.size() +
                                             field.appraisals.size()),
                  count(field.wells), count(field.platforms)};
    for (const AppraisalStep& step : plan.appraisals) design.appraisal(step.appraisal) = {step.period};
    for (const Order& order : plan.orders)
        design.platform(order.platform) = {
            order.period, field.pipeTo(field.platforms[order.platform].outlets, order.host.value_or(-1)).value_or(-1),
            order.capacity};
    for (const Order& order : plan.expansions)
        if (field.platforms[order.platform].canExpand())
            design.expansion(order.platform) = {order.period, -1, order.capacity};
    for (const Abandonment& closing : plan.abandonments) design.platform(closing.platform).closes = closing.period;
    const std::vector<WellTimes> times = field.isContinuous ? wellTimes(field, plan) : std::vector<WellTimes>();
    for (const RigStep& step : plan.steps)
        for (const int w : step.wells) {
            PlannedAction& action =
                design.well(w) = {step.period, field.pipeTo(field.wells[w].outlets, step.platform).value_or(-1)};
            if (!field.isContinuous) continue;
            action.rig = step.rig;
            action.turn = times[w].starts;
        }
    for (const int step : upTo(field.isContinuous ? count(plan.steps) : 0))
        if (plan.steps[step].wells.empty()) addMobilisation(field, plan, step, design);
    return design;
}

}  // namespace crudeline::field
