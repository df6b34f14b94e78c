#include "field/simulation/production.h"

#include "field/simulation/scaled_field.h"

namespace crudeline::field {

FieldState FieldState::atStart(const Case& field) {
    FieldState state;
    for (const Well& well : field.wells)
        state.wells.push_back(
            {field.pipeTo(well.outlets, well.drilledFrom.value_or(-1)).value_or(-1), 0, well.reserves.alreadyProduced});
    for (const Platform& platform : field.platforms)
        state.platforms.push_back({platform.existingCapacity ? platform.usableFrom : unlimited, unlimited,
                                   field.pipeTo(platform.outlets, platform.tiedTo.value_or(-1)).value_or(-1),
                                   platform.existingCapacity.value_or(0)});
    for (const Reservoir& reservoir : field.reservoirs) state.produced.push_back(reservoir.reserves.alreadyProduced);
    return state;
}

void ProductionSimulator::openWells(const Case& realisation, int t, const FieldState& state,
                                    const std::vector<Series>* wishes) {
    flowing_.clear();
    curvePoints_.clear();
    for (const int r : indices(realisation.reservoirs))
        curvePoints_.push_back(realisation.reservoirs[r].curve.empty()
                                   ? CurvePoint{0, infinity, 0}
                                   : realisation.reservoirs[r].stateAt(state.produced[r]));
    for (const int w : indices(state.wells)) {
        const FieldState::WellState& now = state.wells[w];
        const Well& well = realisation.wells[w];
        if (now.pipe < 0 || t < now.since || t - now.since >= well.life) continue;
        const Pipe& pipe = realisation.pipes[now.pipe];
        const FieldState::PlatformState& platform = state.platforms[pipe.to];
        if (!platform.runsIn(t) || platform.trunk < 0 ||
            !state.platforms[realisation.pipes[platform.trunk].to].runsIn(t))
            continue;
        const Pipe& trunk = realisation.pipes[platform.trunk];
        const CurvePoint& point = curvePoints_[well.reservoir];
        double rate = std::min({well.rateLimit, well.reserves.deliverabilityAt(now.produced),
                                well.reserves.size - now.produced, platform.capacity});
        if (realisation.nonIncreasingRates && t > now.since) rate = std::min(rate, now.rate);
        if (wishes != nullptr) rate = std::min(rate, (*wishes)[w][t]);
        if (rate <= 0 || point.gor > well.maxGor * (1 + 1e-9)) continue;
        flowing_.push_back({w, well.reservoir, pipe.to, rate, point.gor,
                            point.pressure - realisation.platforms[trunk.to].separatorPressure,
                            1 / well.productivityIndex + pipe.oilDrop + pipe.gasDrop * point.gor,
                            trunk.oilDrop + trunk.gasDrop * point.gor});
    }
}

/// Finds the drop in each trunk line at which its wells deliver just the flow that causes it, by Newton's method.
void ProductionSimulator::balancePressures() {
    const auto rateAt = [&](const Flowing& well) {
        return std::clamp((well.head - drop_[well.platform]) / well.resistance, 0.0, well.rate);
    };
    constexpr int mostRounds = 8;
    std::ranges::fill(drop_, 0);
    for (int round = 0; round < mostRounds; ++round) {
        std::ranges::fill(sum_, 0);
        std::ranges::fill(slope_, 1);
        for (const Flowing& well : flowing_) {
            const double rate = rateAt(well);
            sum_[well.platform] += well.friction * rate;
            if (rate > 0 && rate < well.rate) slope_[well.platform] += well.friction / well.resistance;
        }
        if (std::ranges::equal(sum_, drop_,
                               [](double caused, double assumed) { return std::abs(caused - assumed) < 1e-10; }))
            break;
        // A drop that is too high is safe: the wells then deliver less, and cause less than was assumed.
        for (const int n : indices(drop_))
            drop_[n] =
                round + 1 < mostRounds ? drop_[n] + (sum_[n] - drop_[n]) / slope_[n] : std::max(drop_[n], sum_[n]);
    }
    for (Flowing& well : flowing_) well.rate = rateAt(well);
}

void ProductionSimulator::choke(const Case& realisation, const FieldState& state) {
    const auto chokeGroups = [&](const auto& groupOf, const auto& limitOf) {
        std::ranges::fill(sum_, 0);
        std::ranges::fill(gas_, 0);
        for (const Flowing& well : flowing_) {
            sum_[groupOf(well)] += well.rate;
            gas_[groupOf(well)] += well.rate * well.gor;
        }
        for (const int group : indices(sum_)) {
            if (sum_[group] <= 0) continue;
            const Output limit = limitOf(group);
            sum_[group] =
                std::clamp(std::min(limit.oil / sum_[group], gas_[group] > 0 ? limit.gas / gas_[group] : 1), 0.0, 1.0);
        }
        for (Flowing& well : flowing_) well.rate *= sum_[groupOf(well)];
    };
    const auto platformLimit = [&](int n) {
        return Output{state.platforms[n].capacity, realisation.platforms[n].maxGasRate};
    };
    chokeGroups([](const Flowing& well) { return well.reservoir; },
                [&](int r) {
                    const Reservoir& reservoir = realisation.reservoirs[r];
                    return Output{std::min(reservoir.reserves.deliverabilityAt(state.produced[r]),
                                           reservoir.recoverable() - state.produced[r]),
                                  infinity};
                });
    chokeGroups([](const Flowing& well) { return well.platform; }, platformLimit);
    chokeGroups([&](const Flowing& well) { return realisation.pipes[state.platforms[well.platform].trunk].to; },
                platformLimit);
}

Output ProductionSimulator::play(const Case& realisation, int t, FieldState& state, const std::vector<Series>* wishes) {
    for (auto* scratch : {&drop_, &sum_, &slope_, &gas_})
        scratch->resize(std::max(realisation.platforms.size(), realisation.reservoirs.size()));
    openWells(realisation, t, state, wishes);
    if (wishes == nullptr && oilMargin(realisation, t) < 0)
        std::erase_if(flowing_, [&](const Flowing& well) {
            return oilMargin(realisation, t) + well.gor * gasMargin(realisation, t) < 0;
        });
    for (FieldState::WellState& well : state.wells) well.rate = 0;
    if (flowing_.empty()) return {};
    if (std::ranges::any_of(flowing_, [](const Flowing& well) { return std::isfinite(well.head); })) balancePressures();
    choke(realisation, state);
    Output total;
    std::ranges::fill(sum_, 0);
    for (const Flowing& well : flowing_) {
        state.wells[well.well].rate = well.rate;
        state.wells[well.well].produced += well.rate;
        state.produced[well.reservoir] += well.rate;
        for (const int n : {well.platform, realisation.pipes[state.platforms[well.platform].trunk].to})
            state.platforms[n].peak = std::max(state.platforms[n].peak, sum_[n] += well.rate);
        total = {total.oil + well.rate, total.gas + well.rate * well.gor};
    }
    return total;
}

Plan ProductionSimulator::playOut(const Case& realisation, Plan plan, bool openFully) {
    FieldState state = FieldState::atStart(realisation);
    for (const Order& order : plan.orders) {
        const Platform& platform = realisation.platforms[order.platform];
        state.platforms[order.platform] = {order.period + platform.leadPeriods, unlimited,
                                           realisation.pipeTo(platform.outlets, order.host.value_or(-1)).value_or(-1),
                                           order.capacity};
    }
    for (const Abandonment& closing : plan.abandonments) state.platforms[closing.platform].until = closing.period;
    for (const RigStep& step : plan.steps)
        for (const int w : step.wells) {
            state.wells[w].pipe = realisation.pipeTo(realisation.wells[w].outlets, step.platform).value_or(-1);
            state.wells[w].since = step.period;
        }
    for (const int t : upTo(realisation.periods)) {
        play(realisation, t, state, openFully ? nullptr : &plan.rates);
        for (const int w : indices(plan.rates)) plan.rates[w][t] = state.wells[w].rate;
    }
    return plan;
}

}  // namespace crudeline::field
