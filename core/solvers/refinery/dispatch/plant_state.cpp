#include "solvers/refinery/dispatch/plant_state.h"

namespace crudeline::refinery {

double excessOver(const BlendLimits& limits, const Indices& blend) {
    double excess = 0;
    for (const BlendLimit& side : limits) excess += std::max(0.0, side.excessIn(blend));
    return excess;
}

double qualityIn(const ScaledPlant& plant, const Indices& blend, int property) {
    const QualityIndex& quality = plant.qualityIndices[property];
    if (quality.amount < 0) return notANumber;
    return quality.qualityAt(plant.properties[property],
                             blend[quality.amount] / (quality.basis < 0 ? 1 : std::max(0.1, blend[quality.basis])));
}

double PlantState::freeFor(int pipe) const {
    const Pipe& way = plant->pipes[pipe];
    if ((way.line && way.fillsTank() && lineBusyUntil[*way.line] > now) ||
        (way.fillsTank() && tanks[way.to].busyUntil > now) ||
        (way.drainsTank() && std::max(tanks[way.from].busyUntil, tanks[way.from].settledAt) > now))
        return 0;
    for (const Range& closure : plant->closures[pipe])
        if (closure.high > now) return std::max(0.0, closure.low - now);
    return plant->horizon - now;
}

double PlantState::rateIn(int cdu, const FeedSpan& span) const {
    return std::max(span.rate.low, std::min(cdus[cdu].rate, span.rate.high));
}

double PlantState::offLimits(int cdu, const FeedSpan& span, const Indices& blend) const {
    double excess = excessOver(span.limits, blend);
    for (const int p : indices(plant->properties))
        if (const Range& flow = plant->cdus[cdu].flowLimits[p]; flow.limits()) {
            const Range allowed = flow.times(1 / plant->qualityIndices[p].unit / rateIn(cdu, span));
            const double quality = qualityIn(*plant, blend, p);
            excess += std::max({0.0, quality - allowed.high, allowed.low - quality});
        }
    return excess;
}

double PlantState::offSteps(int cdu, const Indices& blend) const {
    double excess = 0;
    for (const int p : indices(plant->properties))
        if (const double most = plant->cdus[cdu].maxQualitySteps[p]; std::isfinite(most))
            excess += std::fmax(0, std::abs(qualityIn(*plant, blend, p) - cdus[cdu].qualities[p]) -
                                       most / plant->qualityIndices[p].unit);
    return excess;
}

void PlantState::book(const Flow& flow, const Indices& blend) {
    const Pipe& way = plant->pipes[flow.pipe];
    flows.push_back(flow);
    money -= way.transferCost;
    if (way.drainsTank()) {
        tanks[way.from].level -= flow.volume;
        tanks[way.from].busyUntil = flow.time.high;
    }
    if (!way.fillsTank()) return;
    if (way.line) lineBusyUntil[*way.line] = flow.time.high;
    TankNow& tank = tanks[way.to];
    tank.level += flow.volume;
    for (const int k : indices(blend)) tank.blend[k] += flow.volume / tank.level * (blend[k] - tank.blend[k]);
    tank.busyUntil = flow.time.high;
    tank.settledAt = flow.time.high + plant->tanks[way.to].settlingTime;
}

}  // namespace crudeline::refinery
