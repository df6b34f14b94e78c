#include "solvers/refinery/sequence/sequence.h"

#include <set>

namespace crudeline::refinery {
namespace {

void appendRuns(const std::vector<Operation>& feeds, const std::vector<Range>& spans, Sequence& sequence) {
    std::set<double> edges;
    for (const Range& span : spans) edges.insert({span.low, span.high});
    for (const Operation& feed : feeds) edges.insert({feed.time.low, feed.time.high});
    double from = 0;
    for (const double edge : edges) {
        Operation run{.kind = PipeKind::Feed, .legs = {}, .time = {std::exchange(from, edge), edge}};
        for (const Operation& feed : feeds)
            if (feed.time.low < run.middle() && run.middle() < feed.time.high)
                run.legs.push_back({feed.pipe(), feed.volume() * run.time.width() / feed.time.width()});
        std::ranges::sort(run.legs, {}, &Leg::pipe);
        run.legs.erase(std::unique(run.legs.begin(), run.legs.end(), [](Leg a, Leg b) { return a.pipe == b.pipe; }),
                       run.legs.end());
        if (!run.legs.empty() && run.time.width() > 1e-6) sequence.push_back(std::move(run));
    }
}

/// Gives a run the feeds that are kept in the feed span nearest to it, and returns that span.
Range fitKeptFeeds(const ScaledPlant& plant, Operation& run) {
    const Cdu& cdu = plant.cdus[plant.pipes[run.pipe()].to];
    const std::vector<Range> spans = plant.feedSpans(cdu);
    if (spans.empty()) return {0, 0};
    const Range span =
        std::ranges::min(spans, {}, [&](Range s) { return std::max(s.low - run.middle(), run.middle() - s.high); });
    const double middle = (span.low + span.high) / 2;
    std::vector<Leg> legs;
    for (const int p : cdu.inlets)
        if (const KeptTransfer* kept = plant.keptAt(p, middle)) legs.push_back({p, kept->rate() * run.time.width()});
    for (const Leg& leg : run.legs)
        if (count(legs) < cdu.maxTanks && middle > plant.frozenUntil && plant.keptAt(leg.pipe, middle) == nullptr)
            legs.push_back(leg);
    if (legs.empty()) return {0, 0};
    std::ranges::sort(legs, {}, &Leg::pipe);
    run.legs = std::move(legs);
    return span;
}

}  // namespace

double Operation::volume() const {
    double total = 0;
    for (const Leg& leg : legs) total += leg.volume;
    return total;
}

bool Operation::hasLineupOf(const Operation& other) const {
    return std::ranges::equal(legs, other.legs, {}, &Leg::pipe, &Leg::pipe);
}

void sortByTime(Sequence& sequence) {
    std::ranges::stable_sort(sequence, {}, &Operation::middle);
}

bool fitWindow(const ScaledPlant& plant, Operation& operation) {
    if (operation.isKept) return true;
    const bool isLocked = !plant.kept.empty() || plant.frozenUntil > 0;
    const Range open = isLocked && operation.kind == PipeKind::Feed ? fitKeptFeeds(plant, operation)
                                                                    : Range{plant.frozenUntil, plant.horizon};
    Outages closed{{open.high, infinity}};
    for (const Leg& leg : operation.legs)
        for (const Range& outage : plant.closures(plant.pipes[leg.pipe])) closed.push_back(outage);
    std::ranges::sort(closed, {}, &Range::low);
    double from = operation.kind == PipeKind::Unloading ? plant.vessels[plant.pipes[operation.pipe()].from].arrival : 0;
    from = std::max(from, open.low);
    double nearest = infinity;
    for (const Range& outage : closed) {
        const double distance = std::max({0.0, from - operation.middle(), operation.middle() - outage.low});
        if (outage.low > from && distance < nearest) {
            nearest = distance;
            operation.window = {from, outage.low};
        }
        from = std::max(from, outage.high);
    }
    if (nearest > 0 && nearest < infinity) {
        const double middle = std::clamp(operation.middle(), operation.window.low, operation.window.high);
        operation.time = {middle - operation.time.width() / 2, middle + operation.time.width() / 2};
    }
    return nearest < infinity;
}

void restoreKept(const ScaledPlant& plant, Sequence& sequence) {
    constexpr std::uint32_t firstId = 1U << 15U;
    std::erase_if(sequence, [](const Operation& operation) { return operation.isKept; });
    for (const int k : indices(plant.kept)) {
        const KeptTransfer& kept = plant.kept[k];
        if (const PipeKind kind = plant.pipes[kept.pipe].kind; kind != PipeKind::Feed)
            sequence.push_back(
                {firstId + k, kind, {{kept.pipe, kept.volume}}, kept.parcel, kept.time, kept.time, false, true});
    }
    sortByTime(sequence);
}

int lineupPattern(const ScaledPlant& plant, const Sequence& sequence) {
    constexpr std::uint64_t prime = 1'000'000'007;
    std::vector<const Operation*> lastRun(plant.cdus.size());
    std::vector<std::uint64_t> hashes(plant.cdus.size());
    for (const Operation& run : sequence) {
        if (run.kind != PipeKind::Feed) continue;
        const int u = plant.pipes[run.pipe()].to;
        if (const Operation* before = std::exchange(lastRun[u], &run); before != nullptr && before->hasLineupOf(run))
            continue;
        for (const Leg& leg : run.legs) hashes[u] = (hashes[u] * 8191 + leg.pipe + 1) % prime;
        hashes[u] = hashes[u] * 127 % prime;
    }
    std::uint64_t pattern = 0;
    for (const std::uint64_t hash : hashes) pattern = (pattern * 524287 + hash) % prime;
    return static_cast<int>(pattern);
}

Schedule toSchedule(const ScaledPlant& plant, const Sequence& sequence) {
    Schedule schedule;
    std::vector<double> fedUntil(plant.cdus.size());
    for (const Operation& operation : sequence) {
        Range time = operation.time;
        if (operation.kind == PipeKind::Feed) {
            double& until = fedUntil[plant.pipes[operation.pipe()].to];
            if (std::abs(time.low - until) < 1e-6) time.low = until;
            until = time.high;
        }
        for (const Leg& leg : operation.legs)
            schedule.push_back(plant.toUser(plant.pipes[leg.pipe], operation.parcel, time, leg.volume));
    }
    return tidied(std::move(schedule));
}

Sequence toSequence(const ScaledPlant& plant, const Schedule& schedule) {
    Sequence sequence;
    std::vector<std::vector<Operation>> feeds(plant.cdus.size());
    for (const KeptTransfer& kept : plant.kept)
        if (const Pipe& pipe = plant.pipes[kept.pipe]; pipe.kind == PipeKind::Feed)
            feeds[pipe.to].push_back({.kind = pipe.kind, .legs = {{kept.pipe, kept.volume}}, .time = kept.time});
    for (const Transfer& transfer : schedule) {
        const int p = plant.pipeBetween(transfer.from, transfer.to);
        const Operation operation{.kind = plant.pipes[p].kind,
                                  .legs = {{p, transfer.volume / plant.volumeUnit}},
                                  .parcel = transfer.parcel.value_or(1) - 1,
                                  .time = transfer.time().times(1 / plant.timeUnit)};
        if (operation.kind == PipeKind::Feed)
            feeds[plant.pipes[p].to].push_back(operation);
        else if (plant.keptAt(p, operation.middle()) == nullptr && operation.time.high > plant.frozenUntil)
            sequence.push_back(operation);
    }
    for (const int u : indices(feeds)) appendRuns(feeds[u], plant.feedSpans(plant.cdus[u]), sequence);
    Sequence fitted;
    for (Operation& operation : sequence) {
        operation.id = fitted.size() + 1;
        const Range planned = operation.time;
        if (!fitWindow(plant, operation)) continue;
        operation.changed = overlap(planned, operation.window) < planned.width() - 1e-6;
        fitted.push_back(std::move(operation));
    }
    restoreKept(plant, fitted);
    return fitted;
}

}  // namespace crudeline::refinery
