#include "solvers/field/annealing/design.h"

namespace crudeline::field {

Design designOf(const Case& field, const Plan& plan) {
    Design design{std::vector<Wish>(field.wells.size() + field.platforms.size()), count(field.wells)};
    for (const Order& order : plan.orders)
        design.platform(order.platform) = {
            order.period, field.pipeTo(field.platforms[order.platform].outlets, order.host.value_or(-1)).value_or(-1),
            order.capacity};
    for (const Abandonment& closing : plan.abandonments) design.platform(closing.platform).closes = closing.period;
    for (const RigStep& step : plan.steps)
        for (const int w : step.wells)
            design.well(w) = {step.period, field.pipeTo(field.wells[w].outlets, step.platform).value_or(-1)};
    return design;
}

}  // namespace crudeline::field
