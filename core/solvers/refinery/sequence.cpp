#include "solvers/refinery/sequence.h"

#include <set>

namespace crudeline::refinery {
namespace {

void appendRuns(const std::vector<Operation>& feeds, Sequence& sequence) {
    std::set<double> edges;
    for (const Operation& feed : feeds) edges.insert({feed.time.low, feed.time.high});
    double from = 0;
    for (const double edge : edges) {
        Operation run{.kind = PipeKind::Feed, .legs = {}, .time = {std::exchange(from, edge), edge}};
        for (const Operation& feed : feeds)
            if (feed.time.low < run.middle() && run.middle() < feed.time.high)
                run.legs.push_back({feed.pipe(), feed.volume() * run.time.width() / feed.time.width()});
        std::ranges::sort(run.legs, {}, &Leg::pipe);
        if (!run.legs.empty() && run.time.width() > 1e-6) sequence.push_back(std::move(run));
    }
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
    Outages closed{{plant.horizon, infinity}};
    for (const Leg& leg : operation.legs)
        for (const Range& outage : plant.closures(plant.pipes[leg.pipe])) closed.push_back(outage);
    std::ranges::sort(closed, {}, &Range::low);
    double from = operation.kind == PipeKind::Unloading ? plant.vessels[plant.pipes[operation.pipe()].from].arrival : 0;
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
    std::map<std::pair<std::string, std::string>, int> pipes;
    for (const int p : indices(plant.pipes))
        pipes[{plant.sourceId(plant.pipes[p]), plant.targetId(plant.pipes[p])}] = p;
    Sequence sequence;
    std::vector<std::vector<Operation>> feeds(plant.cdus.size());
    for (const Transfer& transfer : schedule) {
        const int p = pipes.at({transfer.from, transfer.to});
        const Pipe& pipe = plant.pipes[p];
        (pipe.kind == PipeKind::Feed ? feeds[pipe.to] : sequence)
            .push_back({.kind = pipe.kind,
                        .legs = {{p, transfer.volume / plant.volumeUnit}},
                        .parcel = transfer.parcel.value_or(1) - 1,
                        .time = Range{transfer.start, transfer.end}.times(1 / plant.timeUnit)});
    }
    for (const auto& ofCdu : feeds) appendRuns(ofCdu, sequence);
    std::uint32_t id = 0;
    for (Operation& operation : sequence) {
        operation.id = ++id;
        fitWindow(plant, operation);
    }
    sortByTime(sequence);
    return sequence;
}

}  // namespace crudeline::refinery
