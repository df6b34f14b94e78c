#include "solvers/refinery/dispatch/plant_state.h"

namespace crudeline::refinery {
namespace {

constexpr double leastRunLength = 0.01;

struct RunChoice {
    int pipe = -1;
    double end = 0;
    double fault = infinity;
};

/// It goes on while its tank lasts, and its blend and its rate suit the campaigns that come.
RunChoice runOn(const PlantState& state, int u, int s, int p) {
    const ScaledPlant& plant = *state.plant;
    const Cdu& cdu = plant.cdus[u];
    const std::vector<FeedSpan>& spans = plant.feedSpans[u];
    const int t = plant.pipes[p].from;
    const Indices& blend = state.tanks[t].blend;
    const double rate = state.rateIn(u, spans[s]);
    const double lasts = state.available(t) / rate;
    const double off = state.offLimits(u, spans[s], blend);
    double end = state.now + std::min(lasts, state.freeFor(p));
    int last = s;
    while (last + 1 < count(spans) && spans[last].time.high < end &&
           spans[last + 1].time.low <= spans[last].time.high &&
           state.offLimits(u, spans[last + 1], blend) <= off + 1e-3 && state.rateIn(u, spans[last + 1]) == rate)
        ++last;
    end = std::min(end, spans[last].time.high);
    const double lacksCover = plant.horizon + cdu.cover - state.now - lasts;
    const bool isLast = plant.horizon - state.now < 4 * leastRunLength;
    if (lacksCover > 0 && cdu.cover > 0 && !isLast) end = std::min(end, plant.horizon - 3 * leastRunLength);
    const double length = end - state.now;
    if (length < std::min(leastRunLength, spans[s].time.high - state.now)) return {};
    const double lacks = end >= plant.horizon ? lacksCover : state.now > 0 ? cdu.minRun - length : 0;
    return {p, end,
            rate * (length * (off + excessOver(plant.tankLimits[t], blend)) + std::max(0.0, lacks)) +
                state.offSteps(u, blend)};
}

void startRun(PlantState& state, int u, int s) {
    const ScaledPlant& plant = *state.plant;
    RunChoice best;
    for (const int p : plant.cdus[u].inlets)
        if (const RunChoice run = runOn(state, u, s, p);
            std::pair(run.fault, -run.end) < std::pair(best.fault, -best.end))
            best = run;
    if (best.pipe < 0) return;
    const int t = plant.pipes[best.pipe].from;
    const Indices& blend = state.tanks[t].blend;
    const double volume = state.rateIn(u, plant.feedSpans[u][s]) * (best.end - state.now);
    state.book({best.pipe, 0, {state.now, best.end}, volume}, blend);
    state.fault += best.fault;
    // Its margin is left to the recipes: here it would favour whatever books furthest ahead.
    state.money -= plant.cdus[u].changeoverCost;
    PlantState::CduNow& cdu = state.cdus[u];
    cdu.fedUntil = best.end;
    cdu.tank = t;
    for (const int p : indices(cdu.qualities)) cdu.qualities[p] = qualityIn(plant, blend, p);
}

}  // namespace

void startRuns(PlantState& state) {
    for (const int u : indices(state.cdus)) {
        if (state.cdus[u].fedUntil > state.now) continue;
        const std::vector<FeedSpan>& spans = state.plant->feedSpans[u];
        const auto span = std::ranges::find_if(spans, [&](const FeedSpan& one) { return one.time.high > state.now; });
        if (span == spans.end() || span->time.low > state.now) {
            state.cdus[u].fedUntil = span == spans.end() ? state.plant->horizon : span->time.low;
            std::ranges::fill(state.cdus[u].qualities, notANumber);
        } else {
            startRun(state, u, static_cast<int>(span - spans.begin()));
        }
    }
}

}  // namespace crudeline::refinery
