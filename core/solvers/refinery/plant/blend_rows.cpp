#include "solvers/refinery/plant/blend_rows.h"

namespace crudeline::refinery {

using optim::Expr;

Expr totalOf(const Mix& mix) {
    return optim::sum(mix, [](const auto& part) { return part.second; });
}

Expr amountOf(const ScaledPlant& plant, const Mix& mix, int index) {
    if (index < 0) return 0;
    return optim::sum(mix, [&](const auto& part) { return plant.origins[part.first].indices[index] * part.second; });
}

void addTo(Mix& mix, const Mix& more) {
    for (const auto& [origin, volume] : more) mix[origin] += volume;
}

Mix initialMix(const ScaledPlant& plant, int tank) {
    if (plant.initialOrigin[tank] < 0) return {};
    return {{plant.initialOrigin[tank], volumeOf(plant.tanks[tank].initial)}};
}

void addBlendLimits(optim::Model& model, optim::Name name, const ScaledPlant& plant, const Mix& mix,
                    const BlendLimits& limits) {
    for (const BlendLimit& side : limits) {
        Expr excess;
        bool canBreak = false;
        for (const auto& [origin, volume] : mix) {
            const double over = side.excessIn(plant.origins[origin].indices);
            canBreak = canBreak || over > side.tolerance;
            excess.add(volume, over > side.tolerance || over < -1e-9 ? over : 0);
        }
        if (canBreak) model.add(name, excess <= 0);
    }
}

}  // namespace crudeline::refinery
