#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

/// A line with a fill is modelled as a tank at a fixed level. It delivers as much as it takes, of any origin that it
/// holds.
void addFill(BalanceModel& x, int l) {
    const ScaledPlant& plant = x.plant;
    Mix& held = x.inLine[l];
    addTo(held, x.mixOn(plant.lines[l].pipes));
    for (const std::vector<int>& toOneTank : x.byEnd(plant.lines[l].pipes, &Pipe::to)) {
        const Mix pumped = x.mixOn(toOneTank);
        if (pumped.empty()) continue;
        const int t = plant.pipes[toOneTank.front()].to;
        Mix delivered;
        for (auto& [origin, volume] : held)
            if (plant.mayHold(t, origin)) volume -= delivered[origin] = x.model.continuous({"delivered", l, t, origin});
        x.model.add({"plug_flow", l, t}, equal(totalOf(delivered), totalOf(pumped)));
        addTo(x.received[t], delivered);
    }
    for (auto& [origin, volume] : held) {
        const optim::Var left = x.model.continuous({"in_line", l, origin});
        x.model.add({"line_balance", l, origin}, equal(left, volume));
        volume = left;
    }
}

void addLineUses(BalanceModel& x) {
    for (const int l : indices(x.plant.lines)) {
        const Line& line = x.plant.lines[l];
        if (!line.fill.empty()) addFill(x, l);
        const optim::Var busy = x.model.continuous({"busy", l}, {0, openTime(x.period, line.outages)});
        x.model.addWithin({"line_rate", l}, totalOf(x.mixOn(line.pipes)), line.rate, busy);
        const double most = std::min<double>(1.0 * line.maxSources * line.maxDestinations, count(line.pipes));
        x.model.addWithin({"line_transfers", l}, optim::sum(line.pipes, [&](int p) { return x.uses[p].time; }),
                          {1.0 * line.minSources, most}, busy);
        for (const int p : line.pipes)
            if (most > 1 && !x.uses[p].mix.empty()) x.model.add({"within_busy", p}, x.uses[p].time <= busy);
    }
}

}  // namespace

const BoundFamily lineBound{
    "lines: from to rate min_sources max_sources max_destinations; lines.fill: crude volume mixed", addLineUses,
    nullptr};

}  // namespace crudeline::refinery
