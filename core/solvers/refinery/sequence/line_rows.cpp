#include <fmt/format.h>

#include <set>

#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/sequence/sharing.h"

namespace crudeline::refinery {
namespace {

constexpr ElasticLimit lineRate{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfRate(plant, v, plant.lines[v.item].id, v.direction > 0 ? "highest rate" : "lowest rate", "rate");
}};

constexpr ElasticLimit lineSources{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.lines[v.item].id;
    return {id, fmt::format("{} would have too few sources at {}.", id, plant.timeText(v.time)), "min_sources", -1};
}};

/// The rates of single legs are already narrowed to the line's.
void addOwnRate(SequenceModel& x, int l, const Flow& flow) {
    const Line& line = x.plant.lines[l];
    const Operation& operation = x.at(flow.op);
    const auto isChosen = [&](const Leg& leg) { return !leg.isKept && x.plant.pipes[leg.pipe].line == l; };
    if (!x.isFree(flow.op) || !x.hasFreeDuration(operation) || std::ranges::none_of(operation.legs, isChosen)) return;
    if (operation.legs.size() > 1 && line.rate.hasHigh())
        x.program.require({"line_fastest", operation.id, l}, flow.volume <= line.rate.high * x.duration(flow.op));
    if (line.rate.low > 0 && line.maxSources * line.maxDestinations > 1 && !sharesMinimums(operation, line))
        x.program.require({"line_slowest", operation.id, l}, flow.volume >= line.rate.low * x.duration(flow.op));
}

/// Runs of several CDUs, or kept transfers and their partners, may together meet a line's lowest rate and its fewest
/// sources.
void addSharedMinimums(SequenceModel& x, int l, const std::vector<Flow>& flows) {
    const Line& line = x.plant.lines[l];
    if ((line.maxDestinations == 1 && x.plant.kept.empty()) || (line.rate.low == 0 && line.minSources == 1)) return;
    std::set<double> edges;
    for (const Flow& flow : flows) edges.insert({x.at(flow.op).time.low, x.at(flow.op).time.high});
    double from = 0;
    for (const double edge : edges) {
        const Range slice{std::exchange(from, edge), edge};
        LineLoad load;
        DualNumber rate;
        std::int64_t ids = 0;
        for (const Flow& flow : flows) {
            if (overlap(x.at(flow.op).time, slice) < 1e-7) continue;
            load.add(x.plant, x.at(flow.op), l);
            rate += rateOf(x, flow);
            const Operation& operation = x.at(flow.op);
            if (sharesMinimums(operation, line) || std::ranges::any_of(operation.legs, &Leg::isKept))
                ids += operation.id;
        }
        if (ids == 0) continue;
        x.program.limit({"line_minimum", ids, l}, slice.width() * rate >= slice.width() * line.rate.low, 1,
                        {&lineRate, l, slice.low, 0, -1, slice.width()});
        x.program.measure(slice.width() * (line.minSources - count(load.sources)), 1, {&lineSources, l, slice.low});
    }
}

void addLineRows(SequenceModel& x) {
    std::vector<std::vector<Flow>> flows(x.plant.lines.size());
    for (const int op : upTo(flows.empty() ? 0 : x.size()))
        for (const int leg : indices(x.at(op).legs)) {
            const std::optional<int> l = x.pipeOf(op, leg).line;
            if (!l) continue;
            if (flows[*l].empty() || flows[*l].back().op != op) flows[*l].push_back({op, 0});
            flows[*l].back().volume += x.volume(op, leg);
        }
    for (const int l : indices(flows)) {
        const Line& line = x.plant.lines[l];
        for (const Flow& flow : flows[l]) addOwnRate(x, l, flow);
        addSharedMinimums(x, l, flows[l]);
        shareRate(x, flows[l], line.rate.high, {&lineRate, l, 0}, [&](const std::vector<Flow>& together) {
            // Operations on a line with a fill must not overlap, since their order decides what comes out.
            if (line.maxDestinations == 1 || !line.fill.empty()) return false;
            LineLoad load;
            for (const Flow& flow : together) load.add(x.plant, x.at(flow.op), l);
            return load.fitsOn(line) && load.rate.low <= line.rate.high;
        });
    }
}

}  // namespace

/// Within one operation, `isPossible` enforces the numbers of sources and destinations.
const RowFamily lineRows{"lines: from to rate min_sources max_sources max_destinations", addLineRows};

}  // namespace crudeline::refinery
