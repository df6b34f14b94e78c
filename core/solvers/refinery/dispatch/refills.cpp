#include "common/work.h"
#include "solvers/refinery/dispatch/plant_state.h"

namespace crudeline::refinery {
namespace {

/// What a volume off a limit weighs, against a tank that is filled to the brim.
constexpr double faultWeight = 30;
/// A blend that is only just off a limit is still of no use.
constexpr double anyFaultWeight = 0.5;

/// The tank that is to feed a CDU next, and is not yet fit for it.
struct Need {
    int cdu;
    int tank;
    double due;    ///< When the filling must end.
    double least;  ///< What it should get, however short the time.
};

struct Recipe {
    std::array<int, 2> pipes{-1, -1};
    double share = 1;  ///< Of the first.
    double volume = 0;
    double duration = 0;
    double score = -infinity;
};

/// How well the tank would serve its next run, holding this.
double fitness(const PlantState& state, const Need& need, double available, const Indices& blend) {
    countWork(WorkItem::BlendTrial);
    const ScaledPlant& plant = *state.plant;
    const Cdu& cdu = plant.cdus[need.cdu];
    const double rate = state.cdus[need.cdu].rate;
    const double start = std::max(state.now, state.cdus[need.cdu].fedUntil);
    const double shortest = std::max(cdu.minRun, 0.2 * workingVolume(plant.tanks[need.tank]) / rate);
    double end = start + available / rate;
    double fault = excessOver(plant.tankLimits[need.tank], blend) + excessOver(plant.bans[need.tank], blend) +
                   state.offSteps(need.cdu, blend);
    double stranded = 0;
    for (const FeedSpan& span : plant.feedSpans[need.cdu]) {
        if (span.time.high <= start || span.time.low >= end + shortest) continue;
        const double off = state.offLimits(need.cdu, span, blend);
        if (span.time.low < start + shortest) {
            fault += off;
        } else if (off > 0 && span.time.low < end) {
            // The run is cut there, and what is left spoils the tank's next blend.
            stranded = end - span.time.low;
            end = span.time.low;
        }
    }
    const double lacks = std::max(0.0, 1 - (end - start) / shortest);
    return (end - start - stranded) * rate / workingVolume(plant.tanks[need.tank]) -
           faultWeight * (fault + 0.1 * lacks) - (fault > 1e-7 ? anyFaultWeight : 0);
}

std::vector<Need> needsOf(const PlantState& state) {
    const ScaledPlant& plant = *state.plant;
    std::vector<Need> needs;
    for (const int u : indices(state.cdus)) {
        const PlantState::CduNow& cdu = state.cdus[u];
        std::optional<Need> fittest;
        double best = -infinity;
        for (const int p : plant.cdus[u].inlets) {
            const int t = plant.pipes[p].from;
            const Tank& tank = plant.tanks[t];
            if (cdu.fedUntil >= plant.horizon ||
                (contains(cdu.lineup, p) && cdu.fedUntil > state.now && !tank.hasRunningGauge) ||
                workingVolume(tank) == 0)
                continue;
            const double least =
                std::max(1.2 * plant.cdus[u].minRun * cdu.rate, 0.35 * workingVolume(tank)) - state.available(t);
            const double goesOnFor = tank.hasRunningGauge ? std::max(0.0, state.available(t)) / cdu.rate : 0;
            const Need need{u, t, cdu.fedUntil + goesOnFor - tank.settlingTime, std::max(0.0, least)};
            if (const double fit = fitness(state, need, state.available(t), state.tanks[t].blend); fit > best) {
                best = fit;
                fittest = need;
            }
        }
        if (fittest && best < 0.55 && !state.isClosedToReceipts(fittest->tank)) needs.push_back(*fittest);
    }
    std::ranges::stable_sort(needs, {}, &Need::due);
    return needs;
}

class Blender {
public:
    Blender(const PlantState& state, const Need& need, std::span<const Need> later, Random& random)
        : state_(state), plant_(*state.plant), need_(need), later_(later), blend_(plant_.indexCount) {
        for (const int p : plant_.tanks[need.tank].inlets)
            if (const Pipe& pipe = plant_.pipes[p];
                pipe.drainsTank() && state.freeFor(p) > 0 && !(pipe.line && state.lines[*pipe.line].isBatched) &&
                state.available(pipe.from) > 0.03 * workingVolume(plant_.tanks[need.tank]) &&
                excessOver(plant_.tankLimits[pipe.from], state.tanks[pipe.from].blend) == 0) {
                // Emptying a tank makes room for a ship.
                const double emptiness = state.room(pipe.from) / plant_.tanks[pipe.from].capacity;
                sources_.emplace_back(
                    p, 0.25 * (random.fraction() + emptiness + state.marginOf(state.tanks[pipe.from].blend)));
            }
    }

    Recipe best() {
        for (const int a : indices(sources_)) {
            consider(a, a, 1);
            const std::optional<int> line = plant_.pipes[sources_[a].first].line;
            for (const int b : upTo(line && plant_.lines[*line].maxSources == 1 ? 0 : a))
                for (const double share : {0.25, 0.5, 0.75})
                    if (plant_.pipes[sources_[b].first].line == line) consider(a, b, share);
        }
        return best_;
    }

private:
    /// As long as leaves the others time for their least.
    double timeOnLine(double rate, bool isShared) const {
        double time = need_.due - state_.now;
        double others = 0;
        for (const Need& other : isShared ? later_ : later_.first(0))
            time = std::min(time, other.due - state_.now - (others += other.least / rate));
        const double own = need_.least / rate;
        return std::max(time, need_.due > state_.now ? std::min(own, need_.due - state_.now) : own);
    }

    void consider(int a, int b, double share) {
        const std::array pipes{sources_[a].first, sources_[b].first};
        const Pipe& first = plant_.pipes[pipes[0]];
        double rate = first.line ? plant_.lines[*first.line].rate.high : infinity;
        double most = state_.room(need_.tank);
        double open = infinity;
        double slowest = 0;
        for (const int i : upTo(a == b ? 1 : 2)) {
            const double own = i == 0 ? share : 1 - share;
            rate = std::min(rate, ScaledPlant::topRate(plant_.pipes[pipes.at(i)]) / own);
            most = std::min(most, state_.available(plant_.pipes[pipes.at(i)].from) / own);
            open = std::min(open, state_.freeFor(pipes.at(i)));
            slowest = std::max(slowest, plant_.pipes[pipes.at(i)].rate.low / own);
        }
        const double time = std::min(open, timeOnLine(rate, first.line.has_value()));
        if (time < first.minDuration || slowest > rate) return;
        most = std::min(most, rate * time);
        const Indices& one = state_.tanks[first.from].blend;
        const Indices& other = state_.tanks[plant_.pipes[pipes[1]].from].blend;
        const PlantState::TankNow& tank = state_.tanks[need_.tank];
        const double liking = share * sources_[a].second + (1 - share) * sources_[b].second - (a == b ? 0 : 0.05);
        for (const double part : {1.0, 0.75, 0.5, 0.3}) {
            const double volume = part * most;
            if (volume * std::min(share, a == b ? 1 : 1 - share) < std::max(first.minVolume, 0.03) ||
                volume < slowest * first.minDuration)
                return;
            for (const int k : indices(blend_)) blend_[k] = share * one[k] + (1 - share) * other[k];
            if (plant_.hasLineFill(first)) blend_ = state_.delivered(pipes[0], volume, blend_);
            mixInto(blend_, volume, tank.blend, tank.level);
            const double fit = fitness(state_, need_, state_.available(need_.tank) + volume, blend_);
            if (fit > before_ + 0.05 && fit + liking > best_.score)
                best_ = {pipes, share, volume, std::max(volume / rate, first.minDuration), fit + liking};
            if (plant_.feedSpans[need_.cdu].size() == 1 && fit > 0) return;
        }
    }

    const PlantState& state_;
    const ScaledPlant& plant_;
    const Need& need_;
    std::span<const Need> later_;
    std::vector<std::pair<int, double>> sources_;  ///< Each pipe, with how much its tank is liked.
    Indices blend_;
    double before_ = fitness(state_, need_, state_.available(need_.tank), state_.tanks[need_.tank].blend);
    Recipe best_;
};

}  // namespace

void startRefills(PlantState& state, Random& random) {
    const std::vector<Need> needs = needsOf(state);
    for (const int n : indices(needs)) {
        const Recipe recipe = Blender(state, needs[n], std::span(needs).subspan(n + 1), random).best();
        for (const int i : {0, 1})
            if (const double volume = recipe.volume * (i == 0 ? recipe.share : 1 - recipe.share); volume > 0)
                state.book({recipe.pipes.at(i), 0, {state.now, state.now + recipe.duration}, volume});
    }
}

}  // namespace crudeline::refinery
