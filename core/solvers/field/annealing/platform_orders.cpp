#include "solvers/field/annealing/platform_orders.h"

#include <span>

#include "field/scenarios.h"

namespace crudeline::field {
namespace {

class PlatformOrders {
public:
    PlatformOrders(const Case& field, ScenarioState& scenarioState, int scenario, int period)
        : field_(field),
          scenarioState_(scenarioState),
          platforms_(scenarioState.state.platforms),
          scenario_(scenario),
          t_(period) {}

    /// A platform is charged at its ceiling, since its final size is not yet known.
    double budgetLeftIn(int period) const {
        if (period >= field_.periods || !std::isfinite(field_.budget[period])) return infinity;
        double left = field_.budget[period];
        for (const int n : indices(platforms_)) {
            const Platform& platform = field_.platforms[n];
            const PlannedAction& order = scenarioState_.done.platform(n);
            if (period < count(platform.paymentsDue)) left -= platform.paymentsDue[period];
            if (order.period <= period && period - order.period < count(platform.payments))
                left -= platform.payments[period - order.period] * costOf(platform, order);
            if (order.period == period && order.pipe >= 0) left -= field_.pipes[order.pipe].cost[period];
            if (platform.canExpand() && scenarioState_.done.expansion(n).period == period)
                left -= costOf(*platform.expansion, scenarioState_.done.expansion(n));
        }
        return left;
    }

    void abandonIfDue(int n, const PlannedAction& action) {
        FieldState::PlatformState& state = platforms_[n];
        if ((action.closes <= t_ || (state.trunk >= 0 && endOf(state.trunk).until <= t_)) && state.runsIn(t_) &&
            !awaitsAFeeder(n))
            scenarioState_.done.platform(n).closes = state.until = t_;
    }

    void orderIfDue(int n, const PlannedAction& action) {
        const Platform& platform = field_.platforms[n];
        if (action.period > t_ || platforms_[n].usableFrom != unlimited || !platform.window.holds(t_)) return;
        if (action.pipe >= 0 && (endOf(action.pipe).usableFrom == unlimited || endOf(action.pipe).until <= t_)) return;
        const double ceiling = affordable(platform, platform.payments,
                                          action.pipe >= 0 ? field_.pipes[action.pipe].cost[t_] : 0, action.ceiling);
        if (ceiling < 0) return;
        platforms_[n] = {t_ + platform.leadPeriods, unlimited, action.pipe, ceiling};
        scenarioState_.done.platform(n) = {t_, action.pipe, ceiling};
        scenarioState_.orderGroup[n] = firstOfGroup();
    }

    void expandIfDue(int n, const Expansion& expansion, const PlannedAction& action) {
        FieldState::PlatformState& state = platforms_[n];
        if (action.period > t_ || state.expandedFrom != unlimited || state.usableFrom == unlimited ||
            scenarioState_.done.platform(n).period == t_ || !expansion.lock.allowed.holds(t_))
            return;
        const double ceiling = affordable(expansion, std::array{1.0}, 0, action.ceiling);
        if (ceiling < 0) return;
        state.expandedFrom = t_ + expansion.leadPeriods;
        state.added = ceiling;
        scenarioState_.done.expansion(n) = {t_, -1, ceiling};
        scenarioState_.orderGroup[count(platforms_) + n] = firstOfGroup();
    }

private:
    template <class Facility>
    static double costOf(const Facility& facility, const PlannedAction& order) {
        return facility.fixedCost[order.period] + facility.capacityCost[order.period] * order.ceiling;
    }

    const FieldState::PlatformState& endOf(int trunk) const { return platforms_[field_.pipes[trunk].to]; }

    /// Whether a platform upstream of platform `n` is still being built.
    bool awaitsAFeeder(int n) const {
        return std::ranges::any_of(field_.platforms[n].inlets, [&](int p) {
            const Pipe& pipe = field_.pipes[p];
            return !pipe.fromWell && platforms_[pipe.from].trunk == p &&
                   (platforms_[pipe.from].usableFrom > t_ || awaitsAFeeder(pipe.from));
        });
    }

    /// The largest capacity, up to `wanted`, for which each payment fits its period's budget. Negative if none fits.
    template <class Facility>
    double affordable(const Facility& facility, std::span<const double> payments, double pipeCost,
                      double wanted) const {
        for (const int k : indices(payments)) {
            const double room = budgetLeftIn(t_ + k) - (k == 0 ? pipeCost : 0) - payments[k] * facility.fixedCost[t_];
            if (room < 0) return -1;
            if (const double price = payments[k] * facility.capacityCost[t_]; price > 0)
                wanted = std::min(wanted, room / price);
        }
        return wanted;
    }

    int firstOfGroup() const {
        int first = scenario_;
        for (const int u : indices(field_.uncertainties))
            if (scenarioState_.actionable[u] > t_) first = withOutcome(field_, first, u, 0);
        return first;
    }

    const Case& field_;
    ScenarioState& scenarioState_;
    std::vector<FieldState::PlatformState>& platforms_;
    int scenario_;
    int t_;
};

}  // namespace

double orderPlatforms(const Case& field, ScenarioState& scenarioState, const Design& design, int scenario, int period) {
    PlatformOrders orders(field, scenarioState, scenario, period);
    for (const int n : field.downstreamFirst) {
        orders.abandonIfDue(n, design.platform(n));
        orders.orderIfDue(n, design.platform(n));
        if (const Platform& platform = field.platforms[n]; platform.canExpand())
            orders.expandIfDue(n, *platform.expansion, design.expansion(n));
    }
    return orders.budgetLeftIn(period);
}

}  // namespace crudeline::field
