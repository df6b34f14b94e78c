#include <fmt/format.h>

#include "field/replay/replay.h"

namespace crudeline::field {
namespace {

class Construction {
public:
    Construction(const Case& realisation, const Plan& plan, ScenarioReplay& replay)
        : realisation_(realisation), plan_(plan), replay_(replay), ordered_(realisation.platforms.size(), unlimited) {}

    void run() {
        replay_.wells.resize(realisation_.wells.size());
        replay_.platforms.resize(realisation_.platforms.size());
        takeOverWhatExists();
        for (const Order& order : plan_.orders) place(order);
        for (const Order& order : plan_.orders) tieToHost(order);
        for (const Abandonment& closing : plan_.abandonments) abandon(closing);
        for (const int n : indices(realisation_.platforms)) abandonWithHost(n);
        for (const int k : indices(realisation_.rigs)) runRig(k);
        for (const int n : indices(realisation_.platforms)) operate(n);
        for (const int n : indices(realisation_.platforms))
            if (const Platform& platform = realisation_.platforms[n]; !platform.existingCapacity)
                checkLock(platform.id, platform.lock, ordered_[n], replay_.platforms[n]);
        for (const int w : indices(realisation_.wells))
            if (const Well& well = realisation_.wells[w]; !well.drilledFrom)
                checkLock(well.id, well.lock, replay_.wells[w].from, replay_.wells[w]);
        std::ranges::stable_sort(replay_.investments, {}, &Investment::period);
        for (const Investment& item : replay_.investments)
            (item.kind == Investment::Kind::Abandonment ? replay_.cash[item.period].abandonment
                                                        : replay_.cash[item.period].capital) += item.cost;
        for (const int t : upTo(realisation_.periods)) {
            turnTo(t);
            require(!exceeds(replay_.cash[t].capital, realisation_.budget[t], std::max(1.0, realisation_.budget[t])),
                    "budget", "", "period {} takes {} of capital; the budget is {}", t + 1,
                    readable(replay_.cash[t].capital), readable(realisation_.budget[t]));
        }
    }

private:
    template <class... Arguments>
    bool require(bool holds, const char* rule, const std::string& id, fmt::format_string<Arguments...> message,
                 Arguments&&... arguments) {
        if (!holds)
            replay_.broken.push_back({rule, id, fmt::format(message, std::forward<Arguments>(arguments)...), now_});
        return holds;
    }

    /// What is reported from here on is marked in this period.
    void turnTo(int period) { now_ = {1.0 * period, period + 1.0}; }

    void checkLock(const std::string& id, const Lock& lock, int period, const Service& service) {
        turnTo(lock.isKept ? lock.allowed.first : period);
        if (!lock.isKept) {
            require(period == unlimited || lock.allowed.holds(period), "lock", id,
                    "a lock or a freeze keeps {} from being built in period {}", id, period + 1);
            return;
        }
        const bool placed = !lock.at || (service.outlet >= 0 && realisation_.pipes[service.outlet].to == *lock.at);
        const bool sized =
            !lock.capacity || !exceeds(std::abs(service.capacity - *lock.capacity), 0, std::max(1.0, *lock.capacity));
        require(lock.allowed.holds(period) && placed && sized, "lock", id,
                "{} is to be kept in period {}, but is changed or missing", id, lock.allowed.first + 1);
    }

    bool requirePeriod(const std::string& id, int period, Window window) {
        turnTo(period);
        if (!require(period >= 0 && period < realisation_.periods, "horizon", id, "{}: period {} is outside the plan",
                     id, period + 1))
            return false;
        require(window.holds(period), "window", id, "{}: period {} is outside its earliest and latest period", id,
                period + 1);
        return true;
    }

    void takeOverWhatExists() {
        for (const int n : indices(realisation_.platforms)) {
            const Platform& platform = realisation_.platforms[n];
            if (!platform.existingCapacity) continue;
            ordered_[n] = -1;
            replay_.platforms[n] = {platform.usableFrom, unlimited,
                                    realisation_.pipeTo(platform.outlets, platform.tiedTo.value_or(-1)).value_or(-1),
                                    *platform.existingCapacity};
        }
        for (const int w : indices(realisation_.wells))
            if (const Well& well = realisation_.wells[w]; well.drilledFrom)
                replay_.wells[w] = {0, well.life, realisation_.pipeTo(well.outlets, *well.drilledFrom).value_or(-1)};
    }

    void place(const Order& order) {
        const Platform& platform = realisation_.platforms[order.platform];
        const std::string& id = platform.id;
        const int t = order.period;
        turnTo(t);
        if (!require(ordered_[order.platform] == unlimited, "ordered_twice", id, "{} is built twice", id) ||
            !requirePeriod(id, t, platform.window))
            return;
        const double scale = std::max(1.0, platform.maxCapacity);
        require(!exceeds(order.capacity, platform.maxCapacity, scale) && !exceeds(0, order.capacity, 1),
                "platform_size", id, "{} has a capacity of {}, outside 0 to {}", id, readable(order.capacity),
                readable(platform.maxCapacity));
        const std::optional<int> pipe = realisation_.pipeTo(platform.outlets, order.host.value_or(-1));
        require(platform.isProduction || pipe, "no_pipe", id, "{} has no pipe to the production platform that it names",
                id);
        ordered_[order.platform] = t;
        replay_.platforms[order.platform] = {t + platform.leadPeriods, unlimited, pipe.value_or(-1), order.capacity};
        const double cost = platform.fixedCost[t] + platform.capacityCost[t] * order.capacity +
                            (pipe ? realisation_.pipes[*pipe].cost[t] : 0);
        const Range lead = Range{1.0 * t, 1.0 * t + platform.leadPeriods}.times(realisation_.periodLength);
        replay_.investments.push_back(
            {.kind = Investment::Kind::Platform, .period = t, .platform = order.platform, .cost = cost, .time = lead});
    }

    void tieToHost(const Order& order) {
        const std::string& id = realisation_.platforms[order.platform].id;
        turnTo(order.period);
        if (order.host && !realisation_.platforms[order.platform].isProduction)
            require(ordered_[*order.host] <= order.period, "host_order", id, "{} is ordered before {}", id,
                    realisation_.platforms[*order.host].id);
    }

    void abandon(const Abandonment& closing) {
        const std::string& id = realisation_.platforms[closing.platform].id;
        Service& service = replay_.platforms[closing.platform];
        if (requirePeriod(id, closing.period, {}) &&
            require(service.until == unlimited && service.from <= closing.period &&
                        ordered_[closing.platform] < closing.period,
                    "abandonment", id, "{} is abandoned in period {}, when it does not stand", id, closing.period + 1))
            service.until = closing.period;
    }

    void abandonWithHost(int n) {
        Service& service = replay_.platforms[n];
        if (service.outlet < 0) return;
        const int host = realisation_.pipes[service.outlet].to;
        const int period = replay_.platforms[host].until;
        if (period >= service.until) return;
        turnTo(period);
        const std::string& id = realisation_.platforms[host].id;
        if (require(service.from <= period && ordered_[n] < period, "abandonment", id,
                    "{} is abandoned in period {}, before {} stands, which flows to it", id, period + 1,
                    realisation_.platforms[n].id))
            service.until = period;
    }

    void runRig(int k) {
        const Rig& rig = realisation_.rigs[k];
        std::vector<const RigStep*> steps;
        for (const RigStep& step : plan_.steps)
            if (step.rig == k && requirePeriod(rig.id, step.period, rig.window)) steps.push_back(&step);
        std::ranges::stable_sort(steps, {}, &RigStep::period);
        std::optional<int> place = rig.start;
        Series busy(realisation_.periods);
        const auto spend = [&](int t, double time) {
            const double start = t * realisation_.periodLength + busy[t];
            busy[t] += time;
            return Range{start, start + time};
        };
        for (const RigStep* step : steps) {
            const int t = step->period;
            if (place && *place != step->platform)
                replay_.investments.push_back(
                    {Investment::Kind::Move, t, step->platform, rig.moveCost[t], k, -1, spend(t, rig.moveTime)});
            place = step->platform;
            for (const int w : step->wells) drill(w, *step, spend(t, realisation_.wells[w].drillingTime));
        }
        for (const int t : indices(busy)) {
            turnTo(t);
            require(!exceeds(busy[t], realisation_.periodLength, realisation_.periodLength), "rig_time", rig.id,
                    "{} needs {} in period {}, which is {} long", rig.id, readable(busy[t]), t + 1,
                    readable(realisation_.periodLength));
        }
    }

    void drill(int w, const RigStep& step, Range time) {
        const Well& well = realisation_.wells[w];
        const std::string& platform = realisation_.platforms[step.platform].id;
        const int t = step.period;
        turnTo(t);
        if (!require(replay_.wells[w].from == unlimited, "drilled_twice", well.id, "{} is drilled twice", well.id))
            return;
        requirePeriod(well.id, t, well.window);
        require(replay_.platforms[step.platform].runsIn(t), "platform_not_ready", well.id,
                "{} is drilled in period {}, when {} is not usable", well.id, t + 1, platform);
        const std::optional<int> pipe = realisation_.pipeTo(well.outlets, step.platform);
        require(pipe.has_value(), "no_pipe", well.id, "{} has no pipe to {}", well.id, platform);
        replay_.wells[w] = {t, t + well.life, pipe.value_or(-1)};
        const double cost = well.cost[t] + (pipe ? realisation_.pipes[*pipe].cost[t] : 0);
        replay_.investments.push_back({Investment::Kind::Well, t, step.platform, cost, step.rig, w, time});
    }

    void operate(int n) {
        const Platform& platform = realisation_.platforms[n];
        const auto used = std::ranges::count_if(
            replay_.wells, [&](const Service& well) { return contains(platform.inlets, well.outlet); });
        now_ = {};
        require(used <= platform.wellSlots, "slots", platform.id, "{} has {} wells and {} slots", platform.id, used,
                platform.wellSlots);
        if (ordered_[n] == unlimited || !platform.hasClosingCosts()) return;
        const Service& service = replay_.platforms[n];
        const int end = std::min(service.until, realisation_.periods);
        for (const int t : Span(service.from, end))
            replay_.cash[t].operatingCost += platform.operatingCost[t] * realisation_.periodLength;
        const double when = end * realisation_.periodLength;
        replay_.investments.push_back({.kind = Investment::Kind::Abandonment,
                                       .period = end,
                                       .platform = n,
                                       .cost = platform.abandonmentCost[std::min(end, realisation_.periods - 1)],
                                       .time = {when, when}});
    }

    const Case& realisation_;
    const Plan& plan_;
    ScenarioReplay& replay_;
    Range now_;
    std::vector<int> ordered_;  ///< The period of each platform's order.
};

}  // namespace

void playInvestments(const Case& realisation, const Plan& plan, ScenarioReplay& replay) {
    Construction(realisation, plan, replay).run();
}

}  // namespace crudeline::field
