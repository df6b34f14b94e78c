#include "solvers/refinery/dispatch/shift.h"

namespace crudeline::refinery {
namespace {

constexpr double leastRunLength = 0.01;

struct RunChoice {
    int pipe = -1;
    double end = 0;
    double fault = infinity;
};

/// It goes on while its tank lasts, and its blend and its rate suit the campaigns that come.
RunChoice runOn(const Shift& shift, int u, int s, int p) {
    const ScaledPlant& plant = *shift.plant;
    const Cdu& cdu = plant.cdus[u];
    const std::vector<FeedSpan>& spans = plant.feedSpans[u];
    const int t = plant.pipes[p].from;
    const Indices& blend = shift.tanks[t].blend;
    const double rate = shift.rateIn(u, spans[s]);
    const double lasts = shift.available(t) / rate;
    const double off = shift.offLimits(u, spans[s], blend);
    double end = shift.now + std::min(lasts, shift.freeFor(p));
    int last = s;
    while (last + 1 < count(spans) && spans[last].time.high < end &&
           spans[last + 1].time.low <= spans[last].time.high &&
           shift.offLimits(u, spans[last + 1], blend) <= off + 1e-3 && shift.rateIn(u, spans[last + 1]) == rate)
        ++last;
    end = std::min(end, spans[last].time.high);
    const double lacksCover = plant.horizon + cdu.cover - shift.now - lasts;
    const bool isLast = plant.horizon - shift.now < 4 * leastRunLength;
    if (lacksCover > 0 && cdu.cover > 0 && !isLast) end = std::min(end, plant.horizon - 3 * leastRunLength);
    const double length = end - shift.now;
    if (length < std::min(leastRunLength, spans[s].time.high - shift.now)) return {};
    const double lacks = end >= plant.horizon ? lacksCover : shift.now > 0 ? cdu.minRun - length : 0;
    return {p, end,
            rate * (length * (off + excessOver(plant.tankLimits[t], blend)) + std::max(0.0, lacks)) +
                shift.offSteps(u, blend)};
}

void startRun(Shift& shift, int u, int s) {
    const ScaledPlant& plant = *shift.plant;
    RunChoice best;
    for (const int p : plant.cdus[u].inlets)
        if (const RunChoice run = runOn(shift, u, s, p);
            std::pair(run.fault, -run.end) < std::pair(best.fault, -best.end))
            best = run;
    if (best.pipe < 0) return;
    const int t = plant.pipes[best.pipe].from;
    const Indices& blend = shift.tanks[t].blend;
    const double volume = shift.rateIn(u, plant.feedSpans[u][s]) * (best.end - shift.now);
    shift.book({best.pipe, 0, {shift.now, best.end}, volume}, blend);
    shift.fault += best.fault;
    // Its margin is left to the recipes: here it would favour whatever books furthest ahead.
    shift.money -= plant.cdus[u].changeoverCost;
    Shift::CduNow& cdu = shift.cdus[u];
    cdu.fedUntil = best.end;
    cdu.tank = t;
    for (const int p : indices(cdu.qualities)) cdu.qualities[p] = qualityIn(plant, blend, p);
}

}  // namespace

void startRuns(Shift& shift) {
    for (const int u : indices(shift.cdus)) {
        if (shift.cdus[u].fedUntil > shift.now) continue;
        const std::vector<FeedSpan>& spans = shift.plant->feedSpans[u];
        const auto span = std::ranges::find_if(spans, [&](const FeedSpan& one) { return one.time.high > shift.now; });
        if (span == spans.end() || span->time.low > shift.now) {
            shift.cdus[u].fedUntil = span == spans.end() ? shift.plant->horizon : span->time.low;
            std::ranges::fill(shift.cdus[u].qualities, notANumber);
        } else {
            startRun(shift, u, static_cast<int>(span - spans.begin()));
        }
    }
}

}  // namespace crudeline::refinery
