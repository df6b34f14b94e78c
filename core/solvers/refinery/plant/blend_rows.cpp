#include "solvers/refinery/plant/blend_rows.h"

namespace crudeline::refinery {

using optim::Expr;

Expr totalOf(const Mix& mix) {
    return optim::sum(mix, [](const auto& part) { return part.second; });
}

Expr marginOf(const ScaledPlant& plant, const Mix& mix) {
    return optim::sum(mix, [&](const auto& part) { return plant.origins[part.first].margin * part.second; });
}

void addTo(Mix& mix, const Mix& more) {
    for (const auto& [origin, volume] : more) mix[origin] += volume;
}

Mix initialMix(const ScaledPlant& plant, int tank) {
    if (plant.initialOrigin[tank] < 0) return {};
    return {{plant.initialOrigin[tank], volumeOf(plant.tanks[tank].initial)}};
}

void addQualityLimits(optim::Model& model, optim::Name name, const ScaledPlant& plant, const Mix& mix,
                      const QualityLimits& limits) {
    for (const int p : indices(limits))
        for (const auto& [sign, limit] : {std::pair(1.0, limits[p].high), std::pair(-1.0, limits[p].low)}) {
            if (!std::isfinite(limit)) continue;
            Expr excess;
            bool canBreak = false;
            for (const auto& [origin, volume] : mix) {
                const double over =
                    sign * plant.origins[origin].weights[p] * (plant.origins[origin].properties[p] - limit);
                canBreak = canBreak || over > 1e-9;
                excess.add(volume, std::abs(over) > 1e-9 ? over : 0);
            }
            if (canBreak) model.add(name, excess <= 0);
        }
}

}  // namespace crudeline::refinery
