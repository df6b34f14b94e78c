#include "refinery/replay/replay.h"

#include <fmt/format.h>

#include "refinery/replay/rule_book.h"

namespace crudeline::refinery {
namespace {

/// Plays the crude through the plant, one slice of time after another.
class Playback {
public:
    Playback(const Case& plant, Replay& replay, RuleBook& rules) : plant_(plant), replay_(replay), rules_(rules) {
        for (const Cdu& cdu : plant.cdus) lineups_.emplace_back(cdu.linedUp.begin(), cdu.linedUp.end());
        for (const Tank& tank : plant.tanks) stock_.push_back(tank.initial);
    }

    void run() {
        const std::vector<double> times = breakpoints();
        auto next = replay_.movements.begin();
        for (const int i : upTo(count(times) - 1)) {
            const Range time{times[i], times[i + 1]};
            for (; next != replay_.movements.end() && next->transfer.start <= time.low; ++next)
                active_.push_back(&*next);
            std::erase_if(active_, [&](const Movement* movement) { return movement->transfer.end < time.high; });
            play(time);
        }
        checkTheEnd();
        addUpMoney();
    }

private:
    std::vector<double> breakpoints() const {
        std::set<double> times{0, plant_.horizon};
        for (const Movement& movement : replay_.movements)
            times.insert({movement.transfer.start, movement.transfer.end});
        for (const Cdu& cdu : plant_.cdus)
            for (const Range& outage : cdu.outages) times.insert({outage.low, outage.high});
        return {times.begin(), times.end()};
    }

    /// The volume of each crude that a movement carries within `duration`, from the present stock.
    Blend carriedBy(const Movement& movement, double duration) const {
        const Pipe& pipe = plant_.pipes[movement.pipe];
        Blend blend(plant_.crudes.size());
        if (pipe.drainsTank())
            for (const int c : indices(blend)) blend[c] = std::max(stock_[pipe.from][c], 0.0);
        else
            blend[plant_.vessels[pipe.from].parcels[movement.transfer.parcel.value_or(1) - 1].crude] = 1;
        // An empty tank that sends breaks the rule on levels, whatever it is taken to hold.
        if (volumeOf(blend) <= 0) blend.front() = 1;
        const double factor = movement.transfer.rate() * duration / volumeOf(blend);
        for (double& volume : blend) volume *= factor;
        return blend;
    }

    void play(Range time) {
        Slice slice{time, stock_, std::vector<Blend>(plant_.cdus.size(), Blend(plant_.crudes.size()))};
        const bool lasts = time.width() > rules_.instant();
        now_ = time;
        when_ = "at " + plant_.moment(time.low);
        for (Movement* movement : active_) {
            const Pipe& pipe = plant_.pipes[movement->pipe];
            const Blend carried = carriedBy(*movement, time.width());
            if (lasts && pipe.drainsTank())
                checkQuality("tank_quality", plant_.tanks[pipe.from].id, plant_.tanks[pipe.from].limits, carried);
            for (const int c : indices(carried)) {
                movement->carried[c] += carried[c];
                if (pipe.drainsTank()) slice.stock[pipe.from][c] -= carried[c];
                (pipe.fillsTank() ? slice.stock : slice.feed)[pipe.to][c] += carried[c];
                if (!pipe.fillsTank()) margin_ += carried[c] * plant_.crudes[c].margin;
            }
        }
        if (lasts) {
            checkSimultaneousUse();
            for (const int u : indices(plant_.cdus)) checkFeed(u, time, slice.feed[u]);
        }
        for (const int t : indices(plant_.tanks)) {
            const double meanLevel = (volumeOf(stock_[t]) + volumeOf(slice.stock[t])) / 2;
            inventoryCost_ += plant_.tanks[t].inventoryCost * meanLevel * time.width();
            checkContents(plant_.tanks[t], slice.stock[t], time.high);
        }
        stock_ = slice.stock;
        replay_.slices.push_back(std::move(slice));
    }

    void checkSimultaneousUse() {
        std::map<int, int> onPipe;
        std::map<int, int> fromVessel;
        std::map<int, int> toCdus;
        for (const Movement* movement : active_) {
            const Pipe& pipe = plant_.pipes[movement->pipe];
            const Transfer& t = movement->transfer;
            if (++onPipe[movement->pipe] > 1)
                rules_.reportLasting("pipe_shared", t.from, now_,
                                     fmt::format("the pipe {} → {} carries two transfers {}", t.from, t.to, when_));
            if (pipe.kind == PipeKind::Unloading && ++fromVessel[pipe.from] > plant_.vessels[pipe.from].maxTanks)
                rules_.reportLasting("vessel_max_tanks", t.from, now_,
                                     fmt::format("{} fills too many tanks {}", t.from, when_));
            if (pipe.kind == PipeKind::Feed && ++toCdus[pipe.from] > plant_.tanks[pipe.from].maxCdus)
                rules_.reportLasting("tank_max_cdus", t.from, now_,
                                     fmt::format("{} feeds too many CDUs {}", t.from, when_));
        }
    }

    void checkFeed(int u, Range time, const Blend& feed) {
        const Cdu& cdu = plant_.cdus[u];
        const auto covers = [&](const Range& outage) { return outage.low <= time.low && time.high <= outage.high; };
        if (std::ranges::any_of(cdu.outages, covers) || time.high <= 0 || time.low >= plant_.horizon) return;
        std::set<int> lineup;
        for (const Movement* movement : active_)
            if (contains(cdu.inlets, movement->pipe)) lineup.insert(movement->pipe);
        if (lineup.empty())
            return rules_.reportLasting("cdu_unfed", cdu.id, now_, fmt::format("{} has no feed {}", cdu.id, when_));
        if (count(lineup) > cdu.maxTanks)
            rules_.reportLasting(
                "cdu_max_tanks", cdu.id, now_,
                fmt::format("{} is fed by {} tanks {}; the limit is {}", cdu.id, lineup.size(), when_, cdu.maxTanks));
        const double fullFlow = rules_.scaleOf(cdu.rate.high * plant_.horizon);
        if (const auto fault = RuleBook::outside(volumeOf(feed) / time.width(), cdu.rate, fullFlow / time.width(),
                                                 plant_.units.label("volume/time")))
            rules_.reportLasting("cdu_rate", cdu.id, now_,
                                 fmt::format("the feed rate of {} {} is {}", cdu.id, when_, *fault));
        checkQuality("cdu_quality", cdu.id, cdu.limits, feed);
        if (!lineups_[u].empty() && lineups_[u] != lineup) {
            ++replay_.changeovers;
            changeoverCost_ += cdu.changeoverCost;
        }
        lineups_[u] = std::move(lineup);
    }

    void checkQuality(const char* rule, const std::string& id, const QualityLimits& limits, const Blend& blend) {
        // A quality is a ratio of two volumes, each with its own round-off.
        constexpr double ratioTolerance = 10;
        for (const int p : indices(limits)) {
            if (!limits[p].limits() || volumeOf(blend) <= 0) continue;
            const Property& property = plant_.properties[p];
            if (const auto fault = RuleBook::outside(plant_.quality(blend, p), limits[p],
                                                     ratioTolerance * plant_.propertyScale(p), property.unit))
                rules_.reportLasting(rule, id, now_, fmt::format("{} in {} {} is {}", property.id, id, when_, *fault));
        }
    }

    void checkContents(const Tank& tank, const Blend& stock, double time) {
        if (const auto fault = RuleBook::outside(volumeOf(stock), {tank.minLevel, tank.capacity},
                                                 rules_.scaleOf(tank.capacity), plant_.units.volume))
            rules_.reportLasting("tank_level", tank.id, now_,
                                 fmt::format("the level of {} at {} is {}", tank.id, plant_.moment(time), *fault));
        for (const int c : indices(stock))
            if (!tank.mayHold[c] && exceeds(stock[c], 0, rules_.scaleOf(tank.capacity)))
                rules_.reportLasting("tank_crudes", tank.id, now_,
                                     fmt::format("{} holds {} at {}, which it may not", tank.id, plant_.crudes[c].id,
                                                 plant_.moment(time)));
    }

    void checkTheEnd() {
        when_ = "at the end";
        now_ = {plant_.horizon, plant_.horizon};
        if (replay_.changeovers > plant_.maxChangeovers)
            rules_.report(
                "max_changeovers", "", now_,
                fmt::format("there are {} changeovers; the limit is {}", replay_.changeovers, plant_.maxChangeovers));
        for (const int t : indices(plant_.tanks)) {
            const Tank& tank = plant_.tanks[t];
            const double level = volumeOf(stock_[t]);
            if (const auto fault =
                    RuleBook::outside(level, tank.finalLevel, rules_.scaleOf(tank.capacity), plant_.units.volume))
                rules_.report("final_level", tank.id, now_,
                              fmt::format("the final level of {} is {}", tank.id, *fault));
            if (tank.limitsAtEnd && exceeds(level, 0, rules_.scaleOf(tank.capacity)))
                checkQuality("final_quality", tank.id, tank.limits, stock_[t]);
        }
    }

    void addUpMoney() {
        double waiting = 0;
        double berth = 0;
        double demurrage = 0;
        for (const int v : indices(plant_.vessels)) {
            const Vessel& vessel = plant_.vessels[v];
            const Range stay = replay_.stays[v].value_or(Range{vessel.arrival, vessel.arrival});
            waiting += vessel.waitingCost * (stay.low - vessel.arrival);
            berth += vessel.berthCost * stay.width();
            demurrage += vessel.demurrageCost * std::max(0.0, stay.high - vessel.freeUntil);
        }
        replay_.verdict.breakdown = {{"margin", "Margin", margin_},
                                     {"waiting", "Waiting", 0 - waiting},
                                     {"berth", "Berth time", 0 - berth},
                                     {"demurrage", "Demurrage", 0 - demurrage},
                                     {"inventory", "Inventory", 0 - inventoryCost_},
                                     {"changeover", "Changeovers", 0 - changeoverCost_}};
    }

    const Case& plant_;
    Replay& replay_;
    RuleBook& rules_;
    std::vector<Blend> stock_;
    std::vector<Movement*> active_;
    std::vector<std::set<int>> lineups_;
    Range now_;
    std::string when_;
    double margin_ = 0;
    double inventoryCost_ = 0;
    double changeoverCost_ = 0;
};

}  // namespace

Replay replay(const Case& plant, const Schedule& schedule) {
    Replay result;
    RuleBook rules(plant, result.verdict);
    checkTransfers(plant, schedule, result, rules);
    checkLocks(plant, result, rules);
    Playback(plant, result, rules).run();
    return result;
}

}  // namespace crudeline::refinery
