#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

void addLineUses(BalanceModel& x) {
    for (const int l : indices(x.plant.lines)) {
        const Line& line = x.plant.lines[l];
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

const BoundFamily lineBound{"lines: from to rate min_sources max_sources max_destinations", addLineUses, nullptr};

}  // namespace crudeline::refinery
