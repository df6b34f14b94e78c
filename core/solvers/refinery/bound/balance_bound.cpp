#include "solvers/refinery/bound/balance_bound.h"

#include <set>

#include "common/stopwatch.h"
#include "optim/milp.h"
#include "solvers/refinery/plant/blend_rows.h"

namespace crudeline::refinery {
namespace {

using optim::Expr;
using optim::Var;

double openTime(Range period, const Outages& outages) {
    double open = std::max(0.0, period.width());
    for (const Range& outage : outages) open -= overlap(period, outage);
    return std::max(0.0, open);
}

/// As many as keep the model to about `flows` variables. Any periods give a valid bound. Those that end at arrivals and
/// outages give a tight one.
std::vector<Range> choosePeriods(const ScaledPlant& plant, int flows) {
    std::set<double> edges{plant.horizon};
    if (plant.frozenUntil > 0) edges.insert(plant.frozenUntil);
    for (const Vessel& vessel : plant.vessels) edges.insert(vessel.arrival);
    for (const Pipe& pipe : plant.pipes)
        for (const Range& outage : plant.closures(pipe)) edges.insert({outage.low, outage.high});
    const int most = std::clamp(flows / std::max(1, count(plant.pipes) * count(plant.origins)), 1, 36);
    const int evenSteps = most >= 2 * count(edges) ? most / 2 : 0;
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

class BalanceModel {
public:
    BalanceModel(const ScaledPlant& plant, int flows)
        : plant_(plant), carried_(plant.pipes.size()), unloaded_(plant.vessels.size()) {
        for (const int t : indices(plant.tanks)) held_.push_back(initialMix(plant, t));
        for (const Range& period : choosePeriods(plant, flows)) addPeriod(period);
        for (const int v : indices(plant.vessels)) addCall(v);
        for (const int t : indices(plant.tanks)) addTankTotals(t);
        addCduTotals();
    }

    optim::Model model;

private:
    /// What a pipe carries in the period at hand, and for how long.
    struct PipeUse {
        Mix mix;
        Expr time;
    };

    void addPeriod(Range period) {
        uses_.clear();
        for (const int p : indices(plant_.pipes)) uses_.push_back(addPipe(p, period));
        for (const int t : indices(plant_.tanks)) addTank(t, period);
        for (const Cdu& cdu : plant_.cdus) addCdu(cdu, period);
        for (const Vessel& vessel : plant_.vessels)
            if (vessel.maxTanks < unlimited)
                model.add("vessel_time",
                          timeOn(vessel.outlets) <=
                              vessel.maxTanks * openTime({std::max(period.low, vessel.arrival), period.high}, {}));
    }

    Expr timeOn(const std::vector<int>& pipes) const {
        return optim::sum(pipes, [&](int p) { return uses_[p].time; });
    }

    Mix mixOn(const std::vector<int>& pipes) const {
        Mix mix;
        for (const int p : pipes) addTo(mix, uses_[p].mix);
        return mix;
    }

    PipeUse addPipe(int p, Range period) {
        const Pipe& pipe = plant_.pipes[p];
        if (!pipe.drainsTank()) period.low = std::max(period.low, plant_.vessels[pipe.from].arrival);
        const double open = openTime(period, plant_.closures(pipe));
        if (open <= 0) return {};
        PipeUse use{{}, model.continuous({"time", p}, {0, open})};
        for (const int origin : pipe.drainsTank() ? plant_.reach[pipe.from] : plant_.parcelOrigin[pipe.from])
            if (!use.mix.contains(origin) && (!pipe.fillsTank() || plant_.mayHold(pipe.to, origin)))
                use.mix[origin] = model.continuous({"carried", p, origin});
        model.addWithin({"rate", p}, totalOf(use.mix), pipe.rate, use.time);
        addLocks(p, period, totalOf(use.mix));
        if (pipe.drainsTank())
            addQualityLimits(model, {"tank_quality", p}, plant_, use.mix, plant_.tanks[pipe.from].limits);
        else
            addTo(unloaded_[pipe.from], use.mix);
        addTo(carried_[p], use.mix);
        return use;
    }

    /// Kept volumes are rounded, so they hold only to a little more than the replay forgives.
    void addLocks(int p, Range period, const Expr& volume) {
        constexpr double roundOff = 1e-4;
        double kept = 0;
        for (const KeptTransfer& transfer : plant_.kept) kept += transfer.pipe == p ? transfer.volumeWithin(period) : 0;
        if (kept > roundOff) model.add({"kept", p}, volume >= kept - roundOff);
        if (period.high <= plant_.frozenUntil) model.add({"frozen", p}, volume <= (kept > 0 ? kept + roundOff : 0));
    }

    void addTank(int t, Range period) {
        const Tank& tank = plant_.tanks[t];
        const Expr before = totalOf(held_[t]);
        const Mix received = mixOn(tank.inlets);
        Mix sent = mixOn(tank.outlets);
        addTo(held_[t], received);
        for (const int origin : plant_.reach[t]) {
            const Var left = model.continuous({"held", t, origin});
            model.add({"origin_balance", t, origin}, equal(left + sent[origin], held_[t][origin]));
            held_[t][origin] = left;
        }
        model.addWithin({"level", t}, totalOf(held_[t]), {tank.minLevel, tank.capacity});

        const Var receiving = model.continuous({"receiving", t}, {0, openTime(period, tank.outages)});
        const Expr sending = openTime(period, tank.outages) - receiving;
        Expr feeding;
        for (const int p : tank.inlets) model.add({"receives", p}, uses_[p].time <= receiving);
        for (const int p : tank.outlets) {
            model.add({"sends", p}, uses_[p].time <= sending);
            if (plant_.pipes[p].kind == PipeKind::Feed) feeding += uses_[p].time;
        }
        model.add({"cdus_fed", t}, feeding <= std::min(tank.maxCdus, count(tank.outlets)) * sending);
        if (tank.inventoryCost == 0) return;
        const Var lowest = model.continuous({"lowest_level", t}, {tank.minLevel, tank.capacity});
        model.add({"lowest_level", t}, lowest >= before - totalOf(sent));
        model.objective -= tank.inventoryCost * period.width() * lowest;
    }

    void addCdu(const Cdu& cdu, Range period) {
        const double running = openTime(period, cdu.outages);
        const Mix blend = mixOn(cdu.inlets);
        model.addWithin("always_fed", timeOn(cdu.inlets), {1, 1.0 * cdu.maxTanks}, running);
        model.addWithin("throughput", totalOf(blend), cdu.rate, running);
        addQualityLimits(model, "feed_quality", plant_, blend, cdu.limits);
        for (const int p : cdu.inlets)
            if (cdu.maxTanks == 1) addQualityLimits(model, {"feed_quality", p}, plant_, uses_[p].mix, cdu.limits);
        model.objective += marginOf(plant_, blend);
    }

    /// A call lasts at least as long as its fastest pipes need.
    void addCall(int v) {
        const Vessel& vessel = plant_.vessels[v];
        Mix cargo;
        double shortest = 0;
        for (const int parcel : indices(vessel.parcels)) {
            cargo[plant_.parcelOrigin[v][parcel]] += vessel.parcels[parcel].volume;
            std::vector<double> rates;
            for (const int p : vessel.outlets)
                if (plant_.mayUnload(plant_.pipes[p], parcel)) rates.push_back(plant_.pipes[p].rate.high);
            std::ranges::sort(rates, std::greater());
            rates.resize(std::min({count(rates), vessel.maxTanks, vessel.maxTransfers}));
            if (!rates.empty()) shortest += vessel.parcels[parcel].volume / volumeOf(rates);
        }
        for (const auto& [origin, volume] : cargo) model.add({"cargo", v, origin}, equal(unloaded_[v][origin], volume));
        model.objective -= vessel.berthCost * shortest +
                           vessel.demurrageCost * std::max(0.0, vessel.arrival + shortest - vessel.freeUntil);
    }

    void addTankTotals(int t) {
        const Tank& tank = plant_.tanks[t];
        const Expr fed = optim::sum(
            tank.outlets, [&](int p) { return plant_.pipes[p].kind == PipeKind::Feed ? totalOf(carried_[p]) : 0; });
        model.addWithin({"tank_demand", t}, fed, tank.demand);
        model.addWithin({"final_level", t}, totalOf(held_[t]), tank.finalLevel);
        if (tank.limitsAtEnd) addQualityLimits(model, {"final_quality", t}, plant_, held_[t], tank.limits);
        addWashout(t);
    }

    /// A mixed tank cannot keep its first contents back. They last longest where it is always full, and then fall
    /// exponentially with what it has sent. The chord of that curve is a linear floor on how much of them has left.
    void addWashout(int t) {
        const Tank& tank = plant_.tanks[t];
        if (plant_.initialOrigin[t] < 0 || tank.inlets.empty()) return;
        Mix sent;
        Range total{std::max(0.0, tank.demand.low), 0};
        for (const int p : tank.outlets) {
            addTo(sent, carried_[p]);
            total.high += plant_.pipes[p].rate.high * plant_.horizon;
        }
        if (std::ranges::all_of(tank.outlets, [&](int p) { return plant_.pipes[p].kind == PipeKind::Feed; }))
            total.high = std::min({total.high, tank.demand.high, plant_.allCrude()});
        const auto gone = [&](double volume) {
            return volumeOf(tank.initial) * (1 - std::exp(-volume / tank.capacity));
        };
        const double slope = total.width() > 1e-9 ? (gone(total.high) - gone(total.low)) / total.width() : 0;
        model.add({"washout", t},
                  sent[plant_.initialOrigin[t]] >= gone(total.low) + slope * (totalOf(sent) - total.low));
    }

    /// A tank receives nothing while it is lined up. So it serves at most one tankful between two changeovers or
    /// outages, and no more than it starts with in the first line-up of a CDU that runs from time 0.
    void addCduTotals() {
        Expr allChangeovers;
        std::vector<Expr> linedUpLater(plant_.tanks.size());
        for (const Cdu& cdu : plant_.cdus) {
            const Var changeovers = model.continuous("changeovers");
            const int places = std::min(cdu.maxTanks, count(cdu.inlets));
            const std::vector<Range> spans = plant_.runningSpans(cdu);
            const bool runsThrough = spans.size() == 1 && spans.front().low == 0;
            Expr first;
            Expr later;
            for (const int p : cdu.inlets) {
                const Tank& tank = plant_.tanks[plant_.pipes[p].from];
                const double tankful = tank.capacity - tank.minLevel;
                const Var isFirst = model.binary({"in_first_lineup", p});
                const Var comesLater = model.binary({"lined_up_later", p});
                const Var moreTimes = model.continuous({"lined_up_again", p});
                const double atStart = runsThrough ? volumeOf(tank.initial) - tank.minLevel : count(spans) * tankful;
                model.add({"tankfuls", p}, totalOf(carried_[p]) <=
                                               atStart * isFirst + count(spans) * tankful * (comesLater + moreTimes));
                model.add({"again_after_once", p},
                          moreTimes <= plant_.allCrude() / std::max(tankful, 1e-3) * comesLater);
                model.add({"needs_a_changeover", p}, comesLater + moreTimes <= changeovers);
                if (atStart <= 0) model.fix(isFirst, 0);
                first += isFirst;
                linedUpLater[plant_.pipes[p].from] += comesLater;
                later += comesLater + moreTimes;
            }
            model.addWithin("first_lineup", first, {runsThrough ? 1.0 : 0.0, 1.0 * places});
            model.add("later_lineups", later <= places * changeovers);
            model.addWithin("cdu_demand", optim::sum(cdu.inlets, [&](int p) { return totalOf(carried_[p]); }),
                            cdu.demand);
            model.objective -= cdu.changeoverCost * changeovers;
            allChangeovers += changeovers;
        }
        for (const int t : indices(plant_.tanks))
            if (plant_.needsLaterLineup(plant_.tanks[t])) model.add({"refilled", t}, linedUpLater[t] >= 1);
        if (plant_.maxChangeovers < unlimited) model.add("most_changeovers", allChangeovers <= plant_.maxChangeovers);
    }

    const ScaledPlant& plant_;
    std::vector<PipeUse> uses_;
    std::vector<Mix> carried_;   ///< By pipe, over all periods so far.
    std::vector<Mix> unloaded_;  ///< By vessel, likewise.
    std::vector<Mix> held_;      ///< By tank, at the end of the last period.
};

}  // namespace

RuleKeys balanceKeys() {
    return ruleKeys(R"(
        : horizon max_changeovers frozen_until;
        crudes: margin properties specific_gravity;
        properties: blends_by;
        berths: capacity in_order;
        vessels: arrival parcels.crude parcels.volume berth waiting_cost berth_cost demurrage_cost free_until max_tanks
            max_transfers moored;
        tanks: capacity min_level initial limits limits_at_end demand final_level inventory_cost settling_time
            settled_at max_cdus crudes outages;
        cdus: rate demand limits max_tanks changeover_cost lined_up outages;
        pipes: from to rate min_volume already_carried outages;
        locks: action from to start end volume parcel)");
}

double balanceBound(const ScaledPlant& plant, double seconds, const std::function<void(double)>& onBound) {
    const Stopwatch clock(seconds);
    double bound = infinity;
    // One period gives a bound at once; more of them a better one.
    for (const int flows : {0, 12000}) {
        const optim::MilpOptions options{.seconds = clock.remaining(), .nodes = 30, .cuts = false, .heuristics = false};
        bound = std::min(bound, optim::solveMilp(BalanceModel(plant, flows).model, options).bound * plant.moneyUnit);
        onBound(bound);
    }
    return bound;
}

}  // namespace crudeline::refinery
