#include "field/planning/obstacles.h"

#include <fmt/format.h>

namespace crudeline::field {
namespace {

/// The periods that are still possible, and what took the last of them away.
class Chances {
public:
    explicit Chances(int periods) {
        for (const int t : upTo(periods)) periods_.push_back(t);
    }

    template <class IsPossible>
    void narrow(const IsPossible& isPossible, const std::string& otherwise) {
        if (periods_.empty()) return;
        std::erase_if(periods_, [&](int t) { return !isPossible(t); });
        if (periods_.empty()) obstacle_ = otherwise;
    }

    int first() const { return periods_.empty() ? unlimited : periods_.front(); }
    const std::string& obstacle() const { return obstacle_; }

private:
    std::vector<int> periods_;
    std::string obstacle_;
};

Chances chancesIn(const Case& field, Window window, const Lock& lock) {
    Chances chances(field.periods);
    chances.narrow(
        [&](int t) { return window.holds(t); },
        fmt::format("its earliest_period, {}, is after the last period, {}", window.first + 1, field.periods));
    chances.narrow([&](int t) { return lock.allowed.holds(t); }, "a lock or a freeze forbids it in all its periods");
    return chances;
}

/// The least that its outlets cost, of those that its lock allows and that `isReady` in this period.
template <class IsReady>
double cheapestOutlet(const Case& field, const std::vector<int>& outlets, const Lock& lock, int t,
                      const IsReady& isReady) {
    double least = outlets.empty() ? 0 : infinity;
    for (const int p : outlets)
        if (const int to = field.pipes[p].to; lock.at.value_or(to) == to && isReady(to))
            least = std::min(least, field.pipes[p].cost[t]);
    return least;
}

/// `otherwise`, or what keeps the first of these platforms from being ordered, where that is so for them all.
std::string obstacleAtEndsOf(const Case& field, const std::vector<int>& outlets, const char* otherwise) {
    if (outlets.empty() || std::ranges::any_of(outlets, [&](int p) {
            return firstPeriodToOrder(field, field.pipes[p].to) < field.periods;
        }))
        return otherwise;
    const int n = field.pipes[outlets.front()].to;
    return fmt::format("it needs \"{}\", which cannot be ordered: {}", field.platforms[n].id,
                       obstacleToOrdering(field, n));
}

int firstUsablePeriod(const Case& field, int n) {
    const Platform& platform = field.platforms[n];
    return platform.existingCapacity ? platform.usableFrom
                                     : std::min(firstPeriodToOrder(field, n), field.periods) + platform.leadPeriods;
}

Chances chancesToOrder(const Case& field, int n) {
    const Platform& platform = field.platforms[n];
    Chances chances = chancesIn(field, platform.window, platform.lock);
    std::map<int, int> hosts;
    for (const int p : platform.outlets) hosts[field.pipes[p].to] = firstPeriodToOrder(field, field.pipes[p].to);
    const auto trunk = [&](int t) {
        return cheapestOutlet(field, platform.outlets, platform.lock, t, [&](int host) { return hosts.at(host) <= t; });
    };
    chances.narrow(
        [&](int t) { return std::isfinite(trunk(t)); },
        obstacleAtEndsOf(field, platform.outlets, "no production platform that it may flow to can be ordered in time"));
    chances.narrow(
        [&](int t) {
            return platform.fixedCost[t] + platform.capacityCost[t] * platform.lock.capacity.value_or(0) + trunk(t) <=
                   field.budget[t];
        },
        "it costs more than the budget of a period");
    return chances;
}

Chances chancesToDrill(const Case& field, const Well& well) {
    Chances chances = chancesIn(field, well.window, well.lock);
    chances.narrow(
        [&](int) { return well.drillingTime <= field.periodLength * (1 + 1e-9); },
        fmt::format("its drilling time, {}, is longer than a period, {}", readable(well.drillingTime, field.units.time),
                    readable(field.periodLength, field.units.time)));
    chances.narrow(
        [&](int t) { return std::ranges::any_of(field.rigs, [&](const Rig& rig) { return rig.window.holds(t); }); },
        "no rig works in a period that is open for its drilling");
    std::map<int, int> usableFrom;
    for (const int p : well.outlets) {
        const int n = field.pipes[p].to;
        const Platform& platform = field.platforms[n];
        const bool hasSlot = std::ranges::count(field.wells, std::optional(n), &Well::drilledFrom) < platform.wellSlots;
        usableFrom[n] = hasSlot ? firstUsablePeriod(field, n) : unlimited;
    }
    const auto pipe = [&](int t) {
        return cheapestOutlet(field, well.outlets, well.lock, t, [&](int n) { return usableFrom.at(n) <= t; });
    };
    chances.narrow([&](int t) { return std::isfinite(pipe(t)); },
                   obstacleAtEndsOf(field, well.outlets,
                                    "no well platform with a free slot can be usable in time for its drilling"));
    chances.narrow([&](int t) { return well.cost[t] + pipe(t) <= field.budget[t]; },
                   "its drilling costs more than the budget of a period");
    return chances;
}

}  // namespace

std::string obstacleToOrdering(const Case& field, int platform) {
    return field.platforms[platform].existingCapacity ? "" : chancesToOrder(field, platform).obstacle();
}

std::string obstacleToDrilling(const Case& field, const Well& well) {
    return well.drilledFrom ? "" : chancesToDrill(field, well).obstacle();
}

std::string obstacleToFlowing(const Case& field, const Well& well) {
    double lowestSeparator = infinity;
    for (const int p : well.outlets)
        for (const int trunk : field.platforms[field.pipes[p].to].outlets)
            if (const int host = field.pipes[trunk].to; firstUsablePeriod(field, host) < field.periods)
                lowestSeparator = std::min(lowestSeparator, field.platforms[host].separatorPressure);
    if (!std::isfinite(lowestSeparator))
        return "no production platform that it may flow to can be usable before the last period ends";
    const std::vector<CurvePoint>& curve = field.reservoirs[well.reservoir].curve;
    if (curve.empty() || std::ranges::max(curve, {}, &CurvePoint::pressure).pressure > lowestSeparator) return {};
    return fmt::format("its reservoir's pressure is never above the separator_pressure of {}",
                       readable(lowestSeparator, field.units.pressure));
}

int firstPeriodToOrder(const Case& field, int platform) {
    return field.platforms[platform].existingCapacity ? 0 : chancesToOrder(field, platform).first();
}

int firstPeriodToDrill(const Case& field, const Well& well) {
    return well.drilledFrom ? 0 : chancesToDrill(field, well).first();
}

}  // namespace crudeline::field
