#include <fmt/format.h>

#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/sequence/feed.h"

namespace crudeline::refinery {
namespace {

/// A run that is too short, or too little cover, is penalised less than no feed at all.
constexpr double shortRunWeight = 0.4;
constexpr double coverWeight = 0.5;
/// An excess step in a quality is penalised as if this volume were off its limit by the same amount.
constexpr double qualityStepWeight = 2;

constexpr ElasticLimit shortestRun{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.cdus[v.item].id;
    return {id,
            fmt::format("The run of {} at {} would be {} too short.", id, plant.timeText(v.time),
                        plant.durationText(v.amount)),
            "min_run", -v.amount * plant.timeUnit};
}};
constexpr ElasticLimit runUnderWay{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const Cdu& cdu = plant.cdus[v.item];
    return {cdu.id, fmt::format("The run of {} at the start cannot go on for the shortest run.", cdu.id),
            "last_run_age", (cdu.minRun - cdu.lastRun.age.value_or(0)) * plant.timeUnit};
}};
constexpr ElasticLimit rateStep{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfRate(plant, v, plant.cdus[v.item].id, "largest rate step at " + plant.timeText(v.time),
                          "max_rate_step");
}};
/// `detail` is the property.
constexpr ElasticLimit qualityStep{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.cdus[v.item].id;
    const Property& property = plant.properties[v.detail];
    const double by = v.amount * plant.qualityIndices[v.detail].unit;
    return {id,
            fmt::format("The step in the {} of {} at {} would be {} too large.", property.id, id,
                        plant.timeText(v.time), readable(by, property.unit, 3)),
            "max_quality_step." + property.id, by};
}};
/// `item` is the tank.
constexpr ElasticLimit cover{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.targetId(plant.pipes[v.pipe]);
    return {id,
            fmt::format("{} would end {} short of the cover of {}.", plant.tanks[v.item].id, plant.volumeText(v.amount),
                        id),
            "cover", -v.amount / v.extent * plant.timeUnit};
}};

bool isAllKept(const Operation& run) {
    return std::ranges::all_of(run.legs, &Leg::isKept);
}

/// Whether the two operations form one run: the same tanks, each at the same rate.
bool goesOn(const SequenceModel& x, int op, int before) {
    const Operation& run = x.at(op);
    return x.follows(op, before) && std::ranges::all_of(run.legs, &Leg::continues) &&
           haveSameLineup(x.plant, run, x.at(before));
}

/// If the first run continues the run that is under way at the start, holds it to that run's rate. Returns the first
/// run's least duration.
double addFirstRun(SequenceModel& x, const Cdu& cdu, int op, double length) {
    const LastRun& last = cdu.lastRun;
    if (!last.age || !last.rate || cdu.linedUp.empty()) return 0;
    const Operation& run = x.at(op);
    const double rest = x.plant.restOfLastRun(cdu);
    const Violation broken{&runUnderWay, x.pipeOf(op).to, 0};
    const auto tankOf = [&](const Leg& leg) { return x.plant.pipes[leg.pipe].from; };
    if (!std::ranges::is_permutation(cdu.linedUp, run.legs, {}, {}, tankOf)) {
        x.program.measure(rest > 0 ? std::max(rest * *last.rate, 0.1) : 0, 1, broken);
        return cdu.minRun;
    }
    if (rest == 0 && length >= cdu.minRun - 1e-8) return cdu.minRun;
    if (!isAllKept(run) || std::abs(x.rate(op).value() / *last.rate - 1) > 1e-5) {
        x.program.limit({"last_rate", run.id, 1}, x.volume(op) <= *last.rate * x.duration(op), 1, broken);
        x.program.limit({"last_rate", run.id, 0}, x.volume(op) >= *last.rate * x.duration(op), 1, broken);
    }
    return rest;
}

void addRunLengths(SequenceModel& x, int u) {
    const Cdu& cdu = x.plant.cdus[u];
    const std::vector<int>& runs = x.runs[u];
    const std::vector<Range> spans = x.plant.runningSpans(cdu);
    for (int first = 0, last = 0; first < count(runs); first = ++last) {
        while (last + 1 < count(runs) && goesOn(x, runs[last + 1], runs[last])) ++last;
        const int op = runs[first];
        const double from = x.at(op).window.low;
        const double until = x.at(runs[last]).window.high;
        // The first and the last run between two stops of the CDU touch those stops, unless the feed has a gap.
        const bool starts = (first == 0 || !x.follows(op, runs[first - 1])) &&
                            std::ranges::any_of(spans, [&](Range span) { return std::abs(span.low - from) < 1e-6; });
        const bool stops = (last + 1 == count(runs) || !x.follows(runs[last + 1], runs[last])) &&
                           std::ranges::any_of(spans, [&](Range span) { return std::abs(span.high - until) < 1e-6; });
        const DualNumber length = x.end(runs[last]) - x.start(op);
        double least = starts ? 0 : cdu.minRun;
        if (starts && from < 1e-6) least = addFirstRun(x, cdu, op, length.value());
        if (least > 0 && !stops &&
            !(x.mayVanish() && x.at(op).changed && x.isFree(op) && length.value() < least - 1e-8))
            x.program.limit({"min_run", x.id(op)}, length >= least,
                            shortRunWeight * x.plant.usualFeedRate(u, x.feedSpanOf(op)),
                            {&shortestRun, u, x.at(op).middle()});
    }
}

/// The row is scaled to the volume of `op`, the shorter run, whose rate would linearise worse.
void addRateStep(SequenceModel& x, int op, const DualNumber& otherRate, int later) {
    const int u = x.pipeOf(op).to;
    const double most = x.plant.cdus[u].maxRateStep;
    const Violation broken{&rateStep, u, x.at(later).time.low, 0, 1, std::max(x.at(op).time.width(), briefestFlow)};
    x.program.limit({"rate_step", x.id(later), 1}, x.volume(op) <= (otherRate + most) * x.duration(op), 1, broken);
    x.program.limit({"rate_step", x.id(later), 0}, x.volume(op) >= (otherRate - most) * x.duration(op), 1, broken);
}

void addRateSteps(SequenceModel& x, int u) {
    const Cdu& cdu = x.plant.cdus[u];
    int before = -1;
    for (const int op : x.runs[u]) {
        // Kept rates are rounded, so only the replay checks a step between two of them.
        const bool isChosen = !isAllKept(x.at(op)) || (before >= 0 && !isAllKept(x.at(before)));
        const double from = x.at(op).window.low;
        const bool isFree = (before < 0 || x.at(before).window.high < from + 1e-6) && cdu.mayStepFreelyAt(from, 1e-6);
        if (isChosen && !isFree && before < 0 && cdu.lastRun.rate && from < 1e-6)
            addRateStep(x, op, *cdu.lastRun.rate, op);
        if (isChosen && !isFree && before >= 0 && x.follows(op, before) && !goesOn(x, op, before)) {
            const bool isBriefer = x.duration(op).value() < x.duration(before).value();
            addRateStep(x, isBriefer ? op : before, x.rate(isBriefer ? before : op), op);
        }
        before = op;
    }
}

void addQualitySteps(SequenceModel& x, int u, int p) {
    const Cdu& cdu = x.plant.cdus[u];
    const double unit = x.plant.qualityIndices[p].unit;
    const double most = cdu.maxQualitySteps[p] / unit;
    DualNumber ended = cdu.lastRun.qualities[p] / unit;
    int before = -1;
    for (const int op : x.runs[u]) {
        const std::vector<Feed> feeds = feedsOf(x, op);
        const DualNumber begun = qualityOf(x, feeds.front(), p);
        if (before < 0 ? !std::isnan(ended.value()) && x.at(op).window.low < 1e-6
                       : x.follows(op, before) && !goesOn(x, op, before)) {
            const Violation broken{&qualityStep, u, x.at(op).time.low, p};
            x.program.limit({"quality_step", x.id(op), p, 1}, begun - ended <= most, qualityStepWeight, broken);
            x.program.limit({"quality_step", x.id(op), p, 0}, ended - begun <= most, qualityStepWeight, broken);
        }
        ended = feeds.size() == 1 ? begun : qualityOf(x, feeds.back(), p);
        before = op;
    }
}

/// The replay treats consecutive runs with nearly equal rates as one. Returns the fastest of those that end the CDU's
/// feed.
int fastestOfLastRun(const SequenceModel& x, int u) {
    int fastest = x.runs[u].back();
    for (int r = count(x.runs[u]) - 2; r >= 0; --r) {
        const int op = x.runs[u][r];
        const double rise = x.rate(op).value() / x.rate(fastest).value() - 1;
        if (!haveSameLineup(x.plant, x.at(op), x.at(fastest)) || !(std::abs(rise) < 3e-4)) break;
        if (rise > 1e-7) fastest = op;
    }
    return fastest;
}

void addCover(SequenceModel& x) {
    const ScaledPlant& plant = x.plant;
    std::map<int, std::pair<DualNumber, Violation>> needs;  // By tank.
    for (const int u : indices(plant.cdus)) {
        if (plant.cdus[u].cover == 0 || x.runs[u].empty()) continue;
        if (x.at(x.runs[u].back()).window.high < plant.horizon) continue;
        const int op = fastestOfLastRun(x, u);
        for (const int leg : indices(x.at(op).legs)) {
            const int t = x.pipeOf(op, leg).from;
            const DualNumber rate = x.volume(op, leg) / x.duration(op).atLeast(briefestFlow);
            const Violation broken{
                &cover, t, x.at(op).time.high, 0, -1, std::max(rate.value(), 1e-9), x.at(op).legs[leg].pipe};
            needs.try_emplace(t, 0, broken).first->second.first += plant.cdus[u].cover * rate;
        }
    }
    for (const auto& [t, need] : needs)
        x.program.limit({"cover", t}, x.mixing.atEnd(t).level - plant.tanks[t].minLevel >= need.first, coverWeight,
                        need.second);
}

void addRunRows(SequenceModel& x) {
    for (const int u : indices(x.plant.cdus)) {
        const Cdu& cdu = x.plant.cdus[u];
        if (cdu.minRun > 0) addRunLengths(x, u);
        if (std::isfinite(cdu.maxRateStep)) addRateSteps(x, u);
        for (const int p : indices(x.plant.properties))
            if (std::isfinite(cdu.maxQualitySteps[p])) addQualitySteps(x, u, p);
    }
    addCover(x);
}

}  // namespace

const RowFamily runRows{"cdus: min_run max_rate_step max_quality_step cover last_rate last_qualities last_run_age",
                        addRunRows};

}  // namespace crudeline::refinery
