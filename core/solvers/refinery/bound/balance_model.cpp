#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {

Mix BalanceModel::mixOn(const std::vector<int>& pipes) const {
    Mix mix;
    for (const int p : pipes) addTo(mix, uses[p].mix);
    return mix;
}

Mix BalanceModel::carriedOn(const std::vector<int>& pipes) const {
    Mix mix;
    for (const int p : pipes) addTo(mix, carried[p]);
    return mix;
}

std::vector<std::vector<int>> BalanceModel::byEnd(const std::vector<int>& pipes, int Pipe::*end) const {
    std::vector<std::vector<int>> groups;
    std::map<int, size_t> positions;
    for (const int p : pipes) {
        const auto [position, isNew] = positions.emplace(plant.pipes[p].*end, groups.size());
        (isNew ? groups.emplace_back() : groups[position->second]).push_back(p);
    }
    return groups;
}

optim::Expr BalanceModel::connectedTime(const std::vector<int>& pipes, int Pipe::*end) {
    optim::Expr total;
    for (const std::vector<int>& parallel : byEnd(pipes, end)) {
        if (parallel.size() == 1) {
            total += uses[parallel.front()].time;
            continue;
        }
        const optim::Var connected = model.continuous({"connected", parallel.front()}, {0, period.width()});
        for (const int p : parallel) model.add({"connected", p}, uses[p].time <= connected);
        model.add({"connected", parallel.front()},
                  connected <= optim::sum(parallel, [&](int p) { return uses[p].time; }));
        total += connected;
    }
    return total;
}

double openTime(Range span, const Outages& outages) {
    double open = std::max(0.0, span.width());
    for (const Range& outage : outages) open -= overlap(span, outage);
    return std::max(0.0, open);
}

}  // namespace crudeline::refinery
