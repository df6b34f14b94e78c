#include "field/simulation/scaled_field.h"

#include "field/scenarios.h"
#include "field/schema.h"
#include "schema/scaling.h"

namespace crudeline::field {
namespace {

void multiply(Series& series, double factor) {
    for (double& value : series) value *= factor;
}

void narrow(Window& window, Window to) {
    window = {std::max(window.first, to.first), std::min(window.last, to.last)};
}

double positiveOr1(double value) {
    return value > 0 && std::isfinite(value) ? value : 1;
}

/// Rounds to about eleven digits, which takes off the solvers' noise.
double tidy(double value) {
    if (value <= 0) return 0;
    const double steps = std::pow(10.0, 10 - std::floor(std::log10(value)));
    return std::round(value * steps) / steps;
}

UnitSizes solverUnits(const Case& average) {
    std::vector<double> rates;
    for (const Pipe& pipe : average.pipes)
        if (pipe.fromWell) rates.push_back(topRate(average, pipe));
    std::ranges::sort(rates);
    double topPressure = 0;
    double topGor = 0;
    for (const Reservoir& reservoir : average.reservoirs)
        for (const CurvePoint& point : reservoir.curve) {
            topPressure = std::max(topPressure, point.pressure);
            topGor = std::max(topGor, point.gor);
        }
    const double volume = positiveOr1(rates[rates.size() / 2] / 2) * average.periodLength;
    return {.volume = volume,
            .gas = volume * positiveOr1(topGor) / 2,
            .time = average.periodLength,
            .money = volume * positiveOr1(std::ranges::max(average.oilPrice) / 10),
            .pressure = positiveOr1(topPressure) / 10};
}

}  // namespace

ScaledField::ScaledField(const Json& caseFile, bool averaged) {
    const UnitSizes sizes = solverUnits(withAverageValues(readCase(caseFile)));
    const Case scaled = readCase(inUnits(caseFile, schema(), sizes));
    Case::operator=(averaged ? withAverageValues(scaled) : scaled);
    rateUnit = sizes.sizeOf("volume/time");
    moneyUnit = sizes.money;
    hasCurves = std::ranges::any_of(reservoirs, [](const Reservoir& reservoir) { return !reservoir.curve.empty(); });
    for (Well& well : wells) narrow(well.window, well.lock.allowed);
    for (Platform& platform : platforms) narrow(platform.window, platform.lock.allowed);
    for (const int s : upTo(scenarioCount(*this))) {
        realisations.push_back(inScenario(*this, s));
        probabilities.push_back(probabilityOf(*this, s));
    }
    trimCapacities();
}

/// A capacity that stands for "unlimited" would be the large constant of the model, and break the solvers' tolerances.
void ScaledField::trimCapacities() {
    for (const int n : indices(platforms)) {
        double inflow = 0;
        for (const int p : platforms[n].inlets) {
            double most = pipes[p].fromWell ? 0 : platforms[pipes[p].from].maxCapacity;
            for (const Case& realisation : realisations)
                if (pipes[p].fromWell) most = std::max(most, topRate(realisation, pipes[p]));
            inflow += most;
        }
        platforms[n].maxCapacity = platforms[n].lock.capacity.value_or(std::min(platforms[n].maxCapacity, inflow));
        if (platforms[n].existingCapacity)
            platforms[n].existingCapacity = std::min(*platforms[n].existingCapacity, inflow);
        for (Case& realisation : realisations) realisation.platforms[n] = platforms[n];
    }
}

ScaledField::ScaledField(const ScaledField& all, int scenario)
    : Case(all.realisations[scenario]),
      rateUnit(all.rateUnit),
      moneyUnit(all.moneyUnit),
      realisations{all.realisations[scenario]},
      probabilities{1},
      hasCurves(all.hasCurves) {}

Plan ScaledField::toUser(Plan plan, double trim) const {
    constexpr double noise = 2e-7;
    for (Order& order : plan.orders) order.capacity = order.capacity < noise ? 0 : tidy(order.capacity * rateUnit);
    for (Series& rates : plan.rates)
        for (double& rate : rates) rate = rate < noise ? 0 : tidy(rate * (1 - trim) * rateUnit);
    return plan;
}

Plan ScaledField::fromUser(Plan plan) const {
    for (Order& order : plan.orders) order.capacity /= rateUnit;
    for (Series& rates : plan.rates) multiply(rates, 1 / rateUnit);
    return plan;
}

double topRate(const Case& realisation, const Pipe& pipe) {
    const Well& well = realisation.wells[pipe.from];
    const Reservoir& reservoir = realisation.reservoirs[well.reservoir];
    const Platform& platform = realisation.platforms[pipe.to];
    const double most =
        std::min({well.rateLimit, well.reserves.deliverability, reservoir.reserves.deliverability,
                  well.reserves.size / realisation.periodLength, reservoir.recoverable() / realisation.periodLength,
                  platform.existingCapacity.value_or(platform.maxCapacity)});
    if (reservoir.curve.empty()) return most;
    const double pressure = std::ranges::max(reservoir.curve, {}, &CurvePoint::pressure).pressure;
    const double gor = std::ranges::min(reservoir.curve, {}, &CurvePoint::gor).gor;
    double alone = 0;
    for (const int p : platform.outlets) {
        const Pipe& trunk = realisation.pipes[p];
        const double resistance =
            1 / well.productivityIndex + pipe.oilDrop + trunk.oilDrop + gor * (pipe.gasDrop + trunk.gasDrop);
        alone = std::max(alone, (pressure - realisation.platforms[trunk.to].separatorPressure) / resistance);
    }
    return std::min(most, alone);
}

double oilMargin(const Case& realisation, int period) {
    return realisation.oilPrice[period] * (1 - realisation.royalty[period]) - realisation.operatingCost[period];
}

double gasMargin(const Case& realisation, int period) {
    return realisation.gasPrice[period] * (1 - realisation.royalty[period]);
}

}  // namespace crudeline::field
