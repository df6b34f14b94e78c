#include "solvers/refinery/bound/balance_bound.h"

#include <set>

#include "common/stopwatch.h"
#include "optim/milp.h"
#include "optim/spatial_branching.h"
#include "solvers/refinery/bound/lineup_rows.h"

namespace crudeline::refinery {
namespace {

/// As many as keep the model to about `flows` variables. Any periods give a valid bound. Those that end at arrivals and
/// outages give a tight one.
std::vector<Range> choosePeriods(const ScaledPlant& plant, int flows, bool addsEvenSteps) {
    std::set<double> edges{plant.horizon};
    if (plant.frozenUntil > 0) edges.insert(plant.frozenUntil);
    for (const Vessel& vessel : plant.vessels) edges.insert(vessel.arrival);
    for (const Outages& closures : plant.closures)
        for (const Range& outage : closures) edges.insert({outage.low, outage.high});
    for (const auto& spans : plant.feedSpans)
        for (const FeedSpan& span : spans)
            if (span.campaign >= 0) edges.insert({span.time.low, span.time.high});
    const int most = std::clamp(flows / std::max(1, count(plant.pipes) * count(plant.origins)), 1, 36);
    const int evenSteps = addsEvenSteps && most >= 2 * count(edges) ? most / 2 : 0;
    for (const int i : upTo(evenSteps)) edges.insert(plant.horizon * i / evenSteps);
    std::vector<Range> periods;
    double from = 0;
    for (const double edge : edges) {
        if (edge < plant.horizon && edge - from < (count(edges) > most ? 0.9 / most : 1e-4) * plant.horizon) continue;
        periods.push_back({from, edge});
        from = edge;
    }
    return periods;
}

optim::Model buildBalanceModel(const ScaledPlant& plant, const std::vector<Range>& periods,
                               const LineupOrder& order = {}) {
    BalanceModel x{plant};
    x.carried.resize(plant.pipes.size());
    x.moments.resize(plant.pipes.size());
    for (const int t : indices(plant.tanks)) x.held.push_back(initialMix(plant, t));
    for (const int l : indices(plant.lines)) {
        Mix& fill = x.inLine.emplace_back();
        for (const int s : indices(plant.lines[l].fill))
            fill[plant.fillOrigin[l][s]] += volumeOf(plant.lines[l].fill[s]);
    }
    for (const auto& spans : plant.feedSpans) x.fed.emplace_back(spans.size());
    LineupRows lineups(x);
    for (const int i : indices(periods)) {
        x.period = periods[i];
        for (const BoundFamily* family : boundFamilies)
            if (family->addPeriod != nullptr) family->addPeriod(x);
        if (!order.empty()) lineups.addPeriod(order[i]);
    }
    lineups.addTotals();
    for (const BoundFamily* family : boundFamilies)
        if (family->addTotals != nullptr) family->addTotals(x);
    return std::move(x.model);
}

}  // namespace

RuleKeys balanceKeys() {
    RuleKeys keys;
    for (const BoundFamily* family : boundFamilies) keys.merge(ruleKeys(family->keys));
    return keys;
}

double balanceBound(const ScaledPlant& plant, double seconds, const std::function<void(double)>& onBound) {
    const Stopwatch clock(seconds);
    double bound = infinity;
    // One period gives a bound at once; more of them a better one.
    double lastPeriods = 0;
    double lastSeconds = 0;
    for (const int flows : {0, 3000, 12000}) {
        const std::vector<Range> periods = choosePeriods(plant, flows, true);
        // CBC does not stop within its first LP, whose time grows with up to the cube of its size. That of one period
        // says little.
        const double growth = count(periods) / std::max(1.0, lastPeriods);
        if (count(periods) == lastPeriods || lastSeconds * std::pow(growth, 3) > 2 * clock.remaining()) continue;
        const Stopwatch own;
        const optim::MilpOptions options{.seconds = clock.remaining(), .nodes = 30, .cuts = false, .heuristics = false};
        bound = std::min(bound, optim::solveMilp(buildBalanceModel(plant, periods), options).bound * plant.moneyUnit);
        lastPeriods = count(periods);
        lastSeconds = lastPeriods > 2 ? own.elapsed() : 0;
        onBound(bound);
    }
    return bound;
}

double lineupBound(const ScaledPlant& plant, double seconds, const std::function<void(double)>& onBound) {
    constexpr int mostOrders = 2000;
    constexpr double closeEnough = 5e-5;
    const Stopwatch clock(seconds);
    const std::vector<Range> periods = choosePeriods(plant, 3000, false);
    const std::vector<LineupOrder> orders = allLineupOrders(plant, count(periods), mostOrders);
    if (orders.empty() || !LineupRows::holdFor(plant)) return infinity;
    double cutoff = -infinity;  // Just above the best solution of any order's model, since no bound will be lower.
    const auto boundOn = [&](int order, double secondsToBranch) {
        const optim::Model model = buildBalanceModel(plant, periods, orders[order]);
        const auto raiseCutoff = [&](const optim::Values& solution) {
            const double value = model.objective.at(solution);
            cutoff = std::max(cutoff, value + closeEnough * std::abs(value));
        };
        const optim::BranchingOptions options{
            .seconds = secondsToBranch, .cutoff = [&] { return cutoff; }, .onSolution = raiseCutoff, .dives = false};
        return optim::branchSpatially(model, options) * plant.moneyUnit;
    };
    std::vector<std::pair<double, int>> roots;  // The bound of each order's LP.
    for (const int order : indices(orders)) {
        if (clock.elapsed() / seconds > 0.1 + 1.0 * order / count(orders)) return infinity;
        roots.emplace_back(boundOn(order, 0), order);
    }
    std::ranges::sort(roots, std::greater());
    double branched = -infinity;
    for (const auto& [root, order] : roots) {
        const double bound = std::max(branched, root);
        onBound(bound);
        if (root <= branched || clock.expired()) return bound;
        branched = std::max(branched, std::min(root, boundOn(order, clock.remaining() / 2)));
    }
    onBound(branched);
    return branched;
}

}  // namespace crudeline::refinery
