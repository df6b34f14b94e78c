// The dispatching rules for a long line between tanks. What goes in comes out much later, so the line is run in
// batches: the crude that the CDUs will run out of first goes in, and what comes out goes to a tank of its own kind.
#include <set>

#include "common/work.h"
#include "solvers/refinery/dispatch/parameters.h"
#include "solvers/refinery/dispatch/plant_state.h"

namespace crudeline::refinery {
namespace {

constexpr double nothing = 1e-6;

/// The part of a CDU's feed span that no crude in its tanks or in a line covers.
struct Shortage {
    int cdu;
    const FeedSpan* span;
    double time;  ///< When it starts.
    double volume;
};

/// Allots the crude in the tanks and in the lines to the CDUs' feed spans, the earliest first.
struct Allotment {
    std::vector<Shortage> shortages;
    std::vector<double> tankNeededAt;
    std::vector<std::vector<double>> batchNeededAt;  ///< By line, then by batch.

    explicit Allotment(const PlantState& state) : tankNeededAt(state.tanks.size(), infinity) {
        const ScaledPlant& plant = *state.plant;
        for (const int u : indices(state.cdus))
            for (const FeedSpan& span : plant.feedSpans[u])
                if (const double from = std::max({span.time.low, state.now, state.cdus[u].fedUntil});
                    from < span.time.high)
                    shortages.push_back({u, &span, from, state.rateIn(u, span) * (span.time.high - from)});
        for (const int t : indices(state.tanks))
            tankNeededAt[t] = allot(state, state.available(t), state.tanks[t].blend, t);
        for (const PlantState::LineNow& line : state.lines) {
            std::vector<double>& times = batchNeededAt.emplace_back();
            for (const PlantState::Batch& batch : line.fill)
                times.push_back(line.isBatched ? allot(state, batch.volume, batch.blend, -1) : infinity);
        }
    }

    /// The earliest shortage that the blend can cover, from this tank unless that is -1.
    Shortage* firstFor(const PlantState& state, const Indices& blend, int tank = -1) {
        countWork(WorkItem::BlendTrial, 0.2 * count(shortages));
        const auto leavesTank = [&](int p) { return tank < 0 || state.plant->pipes[p].from == tank; };
        Shortage* first = nullptr;
        for (Shortage& shortage : shortages)
            if (shortage.volume > nothing && (first == nullptr || shortage.time < first->time) &&
                state.offLimits(shortage.cdu, *shortage.span, blend) < nothing &&
                std::ranges::any_of(state.plant->cdus[shortage.cdu].inlets, leavesTank))
                first = &shortage;
        return first;
    }

    /// Returns the time at which the first of it is needed.
    double allot(const PlantState& state, double volume, const Indices& blend, int tank) {
        double neededAt = infinity;
        while (volume > nothing) {
            Shortage* shortage = firstFor(state, blend, tank);
            if (shortage == nullptr) break;
            neededAt = std::min(neededAt, shortage->time);
            const double part = std::min(volume, shortage->volume);
            shortage->time += part / state.rateIn(shortage->cdu, *shortage->span);
            shortage->volume -= part;
            volume -= part;
        }
        return neededAt;
    }
};

/// No single crude then covers a shortage, so the line keeps the tanks full, and the rollouts find the order of crudes.
bool blendsInLine(const ScaledPlant& plant) {
    return std::ranges::any_of(plant.cdus, [](const Cdu& cdu) { return cdu.maxTanks > 1; });
}

struct Source {
    int tank = -1;
    double neededAt = infinity;
    double volume = 0;
};

/// The tank whose crude is needed soonest. If no crude is short, the fullest tank pushes the line's fill out.
Source chooseSource(const PlantState& state, int l, Allotment& allotment, double noise, Random& random) {
    const ScaledPlant& plant = *state.plant;
    std::set<int> tanks;
    for (const int p : plant.lines[l].pipes)
        if (const Pipe& pipe = plant.pipes[p]; pipe.kind == PipeKind::Transfer &&
                                               state.available(pipe.from) > nothing &&
                                               !state.isClosedToIssues(pipe.from))
            tanks.insert(pipe.from);
    Source best;
    double bestRank = infinity;
    for (const int t : tanks) {
        const Shortage* shortage = allotment.firstFor(state, state.tanks[t].blend);
        const Source source{t, shortage != nullptr ? shortage->time : infinity, state.available(t)};
        // Staying with the last crude makes fewer and larger batches.
        const double bonus = state.tanks[t].blend == state.lines[l].fill.back().blend ? noise : 0;
        const double rank = shortage != nullptr
                                ? source.neededAt + noise * random.fraction() - bonus * random.fraction()
                                : 1e6 - (blendsInLine(plant) ? random.fraction() : source.volume);
        if (rank < bestRank) std::tie(best, bestRank) = std::pair(source, rank);
    }
    return best;
}

void startBatch(PlantState& state, int l, Random& random) {
    const ScaledPlant& plant = *state.plant;
    const std::vector<PlantState::Batch>& fill = state.lines[l].fill;
    const PlantState::Batch& front = fill.front();
    Allotment allotment(state);
    double filling = 0;
    for (const int p : plant.lines[l].pipes)
        if (const Pipe& pipe = plant.pipes[p]; pipe.fillsTank())
            filling = std::max(filling, workingVolume(plant.tanks[pipe.to]) / ScaledPlant::topRate(pipe));
    const Source source = chooseSource(state, l, allotment, filling / 2, random);
    const double due = std::min(source.neededAt - filling, std::ranges::min(allotment.batchNeededAt[l]));
    const bool isDue = due <= state.now + state.batchLead * filling * random.between(0.5, 1.5);
    if (source.tank < 0 || !(isDue || blendsInLine(plant))) return;

    const bool isOneCrude = fill.size() == 1 && front.blend == state.tanks[source.tank].blend;
    std::optional<PlantState::Flow> best;
    double bestScore = -infinity;
    for (const int p : plant.tanks[source.tank].outlets) {
        const Pipe& pipe = plant.pipes[p];
        if (pipe.line != l || !pipe.fillsTank() || state.freeFor(p) <= pipe.minDuration) continue;
        const PlantState::TankNow& tank = state.tanks[pipe.to];
        const bool isEmpty = state.available(pipe.to) < 1e-4;
        if (!isEmpty && blendDistance(tank.blend, front.blend) > 1e-3) continue;
        // The tank must have settled when its crude is needed.
        const double neededAt = isEmpty ? allotment.batchNeededAt[l].front() : allotment.tankNeededAt[pipe.to];
        const double time = neededAt - plant.tanks[pipe.to].settlingTime - state.now;
        const double rate = ScaledPlant::topRate(pipe);
        const double volume = std::min({isOneCrude ? infinity : front.volume, source.volume, state.room(pipe.to),
                                        rate * std::min(state.freeFor(p), isEmpty && time <= 0 ? filling / 4 : time)});
        if (volume <= nothing || volume < pipe.rate.low * pipe.minDuration ||
            excessOver(plant.bans[pipe.to], front.blend) > 0)
            continue;
        const double score =
            std::min(1.0, volume / front.volume) + (isEmpty ? 0 : 0.5) + 0.05 * volume + 0.5 * random.fraction();
        if (score <= bestScore) continue;
        bestScore = score;
        best = {p, 0, {state.now, state.now + std::max(volume / rate, pipe.minDuration)}, volume};
    }
    if (best) state.book(*best);
}

}  // namespace

void startBatches(PlantState& state, Random& random) {
    for (const int l : indices(state.lines))
        if (state.lines[l].isBatched && state.lines[l].busyUntil <= state.now) startBatch(state, l, random);
}

}  // namespace crudeline::refinery
