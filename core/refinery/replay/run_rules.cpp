#include <fmt/format.h>

#include "refinery/replay/rule_checker.h"

namespace crudeline::refinery {
namespace {

/// Rates get a wider tolerance, because a rate is a volume divided by a time that may be very short.
constexpr double rateTolerance = 100;

bool isSameRate(double a, double b, double feed) {
    return !exceeds(std::abs(a - b), 0, rateTolerance * feed);
}

bool adjoin(const RuleChecker& rules, double end, double start) {
    return std::abs(start - end) <= 2 * rules.instant();
}

std::vector<Run> runsOf(const RuleChecker& rules, int u) {
    std::vector<Run> runs;
    for (const Slice& slice : rules.replay.slices) {
        if (!rules.lasts(slice) || feedLimitsIn(rules.plant, rules.plant.cdus[u], slice.time) == nullptr) continue;
        Run next = rules.feedIn(slice, u);
        if (next.rates.empty()) continue;
        const auto isAlike = [&](const auto& a, const auto& b) {
            return a.first == b.first && isSameRate(a.second, b.second, runs.back().rate());
        };
        if (runs.empty() || !adjoin(rules, runs.back().time.high, next.time.low) ||
            !std::ranges::equal(runs.back().rates, next.rates, isAlike)) {
            runs.push_back(std::move(next));
            continue;
        }
        runs.back().time.high = next.time.high;
        runs.back().last = std::move(next.last);
    }
    return runs;
}

void checkRunLengths(RuleChecker& rules, const Cdu& cdu, const std::vector<Run>& runs) {
    const Case& plant = rules.plant;
    const auto isStop = [&](double time) {
        return adjoin(rules, time, plant.horizon) || std::ranges::any_of(cdu.outages, [&](Range outage) {
                   return adjoin(rules, time, outage.low) || adjoin(rules, time, outage.high);
               });
    };
    const double rest = plant.restOfLastRun(cdu);
    for (const Run& run : runs) {
        const bool isFirst = adjoin(rules, 0, run.time.low);
        const bool isUnderWay = isFirst && continuesLastRun(cdu, run);
        if (const double end = isUnderWay ? run.time.high : 0; isFirst && rules.isBefore(end, rest))
            rules.report("min_run", cdu.id, {0, end},
                         fmt::format("the run of {} at the start is cut short: it has to go on until {}", cdu.id,
                                     plant.moment(rest)));
        if (isUnderWay || isStop(run.time.low) || isStop(run.time.high)) continue;
        if (const auto fault =
                RuleChecker::outside(run.time.width(), {cdu.minRun, infinity}, plant.horizon, plant.units.time))
            rules.report("min_run", cdu.id, run.time,
                         fmt::format("the run of {} at {} lasts {}", cdu.id, plant.moment(run.time.low), fault->words));
    }
}

void checkStep(RuleChecker& rules, const Cdu& cdu, const LastRun& before, const Run& run) {
    const Case& plant = rules.plant;
    const auto check = [&](const char* rule, const std::string& what, double step, double most, double scale,
                           const std::string& unit) {
        if (const auto fault = RuleChecker::outside(std::abs(step), {0, most}, scale, unit))
            rules.report(rule, cdu.id, {run.time.low, run.time.low},
                         fmt::format("the step in the {} of {} at {} is {}", what, cdu.id, plant.moment(run.time.low),
                                     fault->words));
    };
    if (before.rate && !cdu.mayStepFreelyAt(run.time.low, 2 * rules.instant()))
        check("rate_step", "feed rate", run.rate() - *before.rate, cdu.maxRateStep,
              rateTolerance * std::max(run.rate(), *before.rate), plant.units.label("volume/time"));
    for (const int p : indices(plant.properties))
        if (!std::isnan(before.qualities[p]))
            check("quality_step", plant.properties[p].id, qualityOf(plant, run.first, p) - before.qualities[p],
                  cdu.maxQualitySteps[p], ratioTolerance * plant.propertyScale(p), plant.properties[p].unit);
}

void checkSteps(RuleChecker& rules, const Cdu& cdu, const std::vector<Run>& runs) {
    LastRun before = cdu.lastRun;
    double end = 0;
    for (const Run& run : runs) {
        if (adjoin(rules, std::exchange(end, run.time.high), run.time.low)) checkStep(rules, cdu, before, run);
        before.rate = run.rate();
        for (const int p : indices(before.qualities)) before.qualities[p] = qualityOf(rules.plant, run.last, p);
    }
}

void checkCover(RuleChecker& rules) {
    const Case& plant = rules.plant;
    std::map<int, double> needed;
    for (const int u : indices(plant.cdus))
        if (const auto& runs = rules.replay.runs[u];
            plant.cdus[u].cover > 0 && !runs.empty() && adjoin(rules, runs.back().time.high, plant.horizon))
            for (const auto& [t, rate] : runs.back().rates) needed[t] += rate * plant.cdus[u].cover;
    for (const auto& [t, volume] : needed) {
        const Tank& tank = plant.tanks[t];
        const double left = volumeOf(rules.replay.slices.back().stock[t]) - tank.minLevel;
        if (exceeds(volume, left, ratioTolerance * rules.scaleOf(tank.capacity)))
            rules.report("cover", tank.id, rules.theEnd(),
                         fmt::format("{} ends with {} above its heel, but the cover of its last run needs {}", tank.id,
                                     readable(exceeds(left, 0, tank.capacity) ? left : 0, plant.units.volume),
                                     readable(volume)));
    }
}

}  // namespace

std::vector<int> Run::tanks() const {
    std::vector<int> lineUp;
    for (const auto& leg : rates) lineUp.push_back(leg.first);
    return lineUp;
}

bool continuesLastRun(const Cdu& cdu, const Run& first) {
    if (!cdu.lastRun.age || !cdu.lastRun.rate || cdu.linedUp.empty()) return true;
    return isSameRate(first.rate(), *cdu.lastRun.rate, first.rate()) && cdu.linedUp == first.tanks();
}

void checkRuns(RuleChecker& rules) {
    for (const int u : indices(rules.plant.cdus)) {
        const std::vector<Run>& runs = rules.replay.runs.emplace_back(runsOf(rules, u));
        checkRunLengths(rules, rules.plant.cdus[u], runs);
        checkSteps(rules, rules.plant.cdus[u], runs);
    }
    checkCover(rules);
}

}  // namespace crudeline::refinery
