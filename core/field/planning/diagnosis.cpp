#include "field/planning/diagnosis.h"

#include <fmt/format.h>

#include "field/planning/obstacles.h"
#include "field/scenarios.h"
#include "field/schema.h"
#include "schema/validation.h"

namespace crudeline::field {
namespace {

double marginIn(const Case& field, int t) {
    return field.oilPrice[t] * (1 - field.royalty[t]) - field.operatingCost[t];
}

bool losesOnEachVolume(const Case& field) {
    for (const int t : upTo(field.periods))
        if (marginIn(field, t) > 0 || field.gasPrice[t] > 0) return false;
    return true;
}

Causes discountSlips(const Case& field) {
    const std::optional<double> unitsInAYear = possibleFactor("year", "time", field.units);
    const double yearly = std::pow(1 + field.discountRate, unitsInAYear.value_or(1)) - 1;
    // Without a unit of time, a period may be several years.
    if (unitsInAYear && yearly > 0 && yearly < 0.003)
        return {fmt::format("discount_rate makes only {}% a year", readable(100 * yearly, 3))};
    if (yearly < (unitsInAYear ? 0.5 : 1)) return {};
    const std::string advice = unitsInAYear.value_or(1) == 1
                                   ? "10% is written 0.1"
                                   : fmt::format("10% a year is {}", readable(std::pow(1.1, 1 / *unitsInAYear) - 1, 4));
    return {fmt::format("discount_rate is {}, which is {}% for each {}; {}", readable(field.discountRate),
                        readable(100 * field.discountRate),
                        field.units.time.empty() ? "unit of time" : field.units.time, advice)};
}

/// Figures that are a thousand times off, as those in another unit are.
Causes sizeSlips(const Case& field, const Well& well) {
    constexpr double farBeyond = 200;
    const double oil = field.reservoirs[well.reservoir].recoverable();
    const double worth = oil * std::ranges::max(field.oilPrice);
    if (std::isfinite(well.rateLimit) && oil > 0 && well.rateLimit * field.periodLength > farBeyond * oil)
        return {fmt::format("its highest rate is {}, but its reservoir holds {}",
                            readable(well.rateLimit, field.units.label("volume/time")),
                            readable(oil, field.units.volume))};
    if (!well.drilledFrom && worth > 0 && std::ranges::min(well.cost) > 20 * worth)
        return {fmt::format("it costs {}, but all oil in its reservoir sells for {}",
                            readable(std::ranges::min(well.cost), field.units.money), readable(worth))};
    return {};
}

bool isForbiddenForGood(const Case& field, const Lock& lock) {
    return lock.allowed.first >= field.periods;
}

/// Of the kept investments in one period, which must share its budget and its rigs.
void addConflictsIn(const Case& field, int t, std::vector<Conflict>& conflicts) {
    double capital = 0;
    double drilling = 0;
    for (const Well& well : field.wells)
        if (well.lock.isKept && well.lock.allowed.first == t) {
            capital += well.cost[t];
            drilling += well.drillingTime;
        }
    for (const Platform& platform : field.platforms)
        if (platform.lock.isKept && platform.lock.allowed.first == t)
            capital += platform.fixedCost[t] + platform.capacityCost[t] * platform.lock.capacity.value_or(0);
    const double rigTime =
        field.periodLength * std::ranges::count_if(field.rigs, [&](const Rig& rig) { return rig.window.holds(t); });
    if (drilling > rigTime * (1 + 1e-9))
        conflicts.push_back(
            {"",
             fmt::format("The wells that are kept in period {} need {} of drilling, but the rigs have {}.", t + 1,
                         readable(drilling, field.units.time), readable(rigTime, field.units.time)),
             "locks", -1});
    if (capital > field.budget[t] * (1 + 1e-9))
        conflicts.push_back(
            {"",
             fmt::format("What is kept in period {} costs at least {}, but the budget is {}.", t + 1,
                         readable(capital, field.units.money), readable(field.budget[t], field.units.money)),
             "budget", capital - field.budget[t]});
}

/// The least that a well, with its pipes and its two platforms at no capacity, can cost in money of the start.
double cheapestWayToShore(const Case& field, const Well& well) {
    const int drilled = firstPeriodToDrill(field, well);
    const auto cost = [&](const Series& series) { return field.discount(drilled) * series[drilled]; };
    const auto costOf = [&](int n) {
        return field.platforms[n].existingCapacity ? 0 : cost(field.platforms[n].fixedCost);
    };
    double least = infinity;
    for (const int p : well.outlets)
        for (const int trunk : field.platforms[field.pipes[p].to].outlets) {
            const int n = field.pipes[p].to;
            least = std::min(least, cost(well.cost) + cost(field.pipes[p].cost) + costOf(n) +
                                        costOf(field.pipes[trunk].to) +
                                        (field.platforms[n].existingCapacity ? 0 : cost(field.pipes[trunk].cost)));
        }
    return least;
}

/// What the wells would earn if all were drilled at their first chance, and no platform held them back.
double earningsAtFullFlow(const Case& field) {
    double earnings = 0;
    for (const Reservoir& reservoir : field.reservoirs) {
        Series rates(field.periods);
        for (const int w : reservoir.wells)
            for (const int t : Span(firstPeriodToDrill(field, field.wells[w]), field.periods))
                rates[t] += std::min(field.wells[w].rateLimit, field.wells[w].reserves.deliverability);
        double produced = reservoir.reserves.alreadyProduced;
        for (const int t : upTo(field.periods)) {
            const double oil = std::max(
                0.0, std::min(std::min(rates[t], reservoir.reserves.deliverabilityAt(produced)) * field.periodLength,
                              reservoir.recoverable() - produced));
            produced += oil;
            earnings += field.discount(t) * oil * std::max(0.0, marginIn(field, t));
        }
    }
    return earnings;
}

}  // namespace

Problems findSlips(const Json& caseFile) {
    const Case field = readCase(caseFile);
    Problems slips;
    const auto warn = [&](const ItemRef& item, const Cause& cause) {
        slips.push_back(problemWith(caseFile, schema(), item, cause));
    };
    for (const Cause& cause : discountSlips(field)) warn({}, cause);
    if (losesOnEachVolume(field) && losesOnEachVolume(withAverageValues(field)))
        warn({}, "in no period does the oil price cover the royalty and the operating cost");
    for (const int w : indices(field.wells)) {
        const Well& well = field.wells[w];
        if (isForbiddenForGood(field, well.lock) && !well.drilledFrom) continue;
        if (const std::string drilling = obstacleToDrilling(field, well); !drilling.empty())
            warn({"wells", w}, "it can never be drilled: " + drilling);
        else if (const std::string flowing = obstacleToFlowing(field, well); !flowing.empty())
            warn({"wells", w}, "it can never flow: " + flowing);
        for (const Cause& cause : sizeSlips(field, well)) warn({"wells", w}, cause);
    }
    for (const int n : indices(field.platforms))
        if (const std::string obstacle = obstacleToOrdering(field, n);
            !obstacle.empty() && !isForbiddenForGood(field, field.platforms[n].lock))
            warn(field.platformItem(n), "it can never be ordered: " + obstacle);
    for (const int k : indices(field.rigs))
        if (field.rigs[k].window.first >= field.periods)
            warn({"rigs", k},
                 fmt::format("its earliest_period, {}, is after the last period", field.rigs[k].window.first + 1));
    for (const int r : indices(field.reservoirs))
        if (field.reservoirs[r].wells.empty()) warn({"reservoirs", r}, "no well drains it");
    return slips;
}

std::vector<Conflict> conflictsOfLocks(const Case& field) {
    std::vector<Conflict> conflicts;
    std::vector<std::string> kept;
    const auto examine = [&](const std::string& id, const Lock& lock, const std::string& obstacle) {
        kept.push_back(id);
        if (!obstacle.empty())
            conflicts.push_back({id,
                                 fmt::format("{} is kept in period {}, but {}.", id, lock.allowed.first + 1, obstacle),
                                 "locks", -1});
    };
    for (const int n : indices(field.platforms))
        if (const Platform& platform = field.platforms[n]; platform.lock.isKept)
            examine(platform.id, platform.lock, obstacleToOrdering(field, n));
    for (const Well& well : field.wells)
        if (well.lock.isKept) examine(well.id, well.lock, obstacleToDrilling(field, well));
    for (const int t : upTo(conflicts.empty() ? field.periods : 0)) addConflictsIn(field, t, conflicts);
    if (conflicts.empty() && !kept.empty())
        conflicts.push_back(
            {"",
             fmt::format("The kept investments are in the way together: {}. With the platforms and the rig moves that "
                         "they need, they may pass the budget, the rigs' time or the slots.",
                         fmt::join(kept, ", ")),
             "locks", -1.0 * count(kept)});
    return conflicts;
}

std::string whyNothingPays(const Case& uncertain) {
    const Case field = withAverageValues(uncertain);
    double cheapest = infinity;
    for (const Well& well : field.wells)
        if (firstPeriodToDrill(field, well) < field.periods && obstacleToFlowing(field, well).empty())
            cheapest = std::min(cheapest, well.drilledFrom ? 0 : cheapestWayToShore(field, well));
    if (const Well& well = field.wells.front(); !std::isfinite(cheapest)) {
        const std::string drilling = obstacleToDrilling(field, well);
        return fmt::format("Nothing is built, because no well can be drilled and flow. For {}, {}.", well.id,
                           drilling.empty() ? obstacleToFlowing(field, well) : drilling);
    }
    if (losesOnEachVolume(field))
        return "Nothing is produced, because the oil price does not cover the royalty and the operating cost.";
    const double earnings = earningsAtFullFlow(field);
    const auto money = [&](double amount) { return readable(amount, field.units.money, 4); };
    return fmt::format(
        "Nothing is built. {}The cheapest well with its pipes and platforms costs {} before any capacity{}.{}",
        uncertain.uncertainties.empty() ? "" : "With each uncertainty at its mean: ", money(cheapest),
        std::isfinite(earnings)
            ? fmt::format(
                  ", and the oil of all wells at full flow earns {} after royalty, operating cost and discounting",
                  money(earnings))
            : "",
        earnings > cheapest ? " No plan was found in which the difference pays for the further wells, the capacity and "
                              "the platforms' own costs."
                            : "");
}

}  // namespace crudeline::field
