#include "refinery/replay/replay.h"

#include <fmt/format.h>

#include <set>

#include "refinery/replay/rule_book.h"

namespace crudeline::refinery {
namespace {

/// Keeps the transfers that can be played at all.
void placeOnPipes(const Case& plant, const Schedule& schedule, Replay& replay) {
    std::map<std::array<std::string, 3>, int> pipes;
    for (const int p : indices(plant.pipes))
        pipes[{plant.sourceId(plant.pipes[p]), plant.targetId(plant.pipes[p]), plant.lineId(plant.pipes[p])}] = p;
    for (const int position : indices(schedule)) {
        const Transfer& t = schedule[position];
        const auto reject = [&](const char* rule, const std::string& cause) {
            replay.verdict.broken.push_back({rule, t.from, describe(plant, t) + ": " + cause, t.time()});
        };
        const auto found = pipes.find({t.from, t.to, t.line});
        const int parcel = t.parcel.value_or(1);
        if (found == pipes.end())
            reject("no_pipe", !t.line.empty()       ? "its line does not join the two"
                              : plant.lines.empty() ? "there is no such pipe"
                                                    : "there is no such pipe, and it names no line");
        else if (t.end <= t.start || t.volume <= 0)
            reject("empty_transfer", "it has no duration or no volume");
        else if (const Pipe& pipe = plant.pipes[found->second];
                 !pipe.drainsTank() && (parcel < 1 || parcel > count(plant.vessels[pipe.from].parcels)))
            reject("no_parcel", fmt::format("there is no parcel {}", parcel));
        else
            replay.movements.push_back({t, found->second, Blend(plant.crudes.size()), position});
    }
    std::ranges::stable_sort(replay.movements, {}, [](const Movement& movement) { return movement.transfer.start; });
}

std::vector<double> breakpoints(const Case& plant, const Replay& replay) {
    std::set<double> times{0, plant.horizon};
    for (const Movement& movement : replay.movements) times.insert({movement.transfer.start, movement.transfer.end});
    for (const Cdu& cdu : plant.cdus) {
        for (const Range& outage : cdu.outages) times.insert({outage.low, outage.high});
        for (const Campaign& c : cdu.campaigns)
            times.insert({std::min(c.time.low, plant.horizon), std::min(c.time.high, plant.horizon)});
    }
    return {times.begin(), times.end()};
}

/// The volume of each crude that a movement carries within `duration`, from this stock.
Blend carriedBy(const Case& plant, const Movement& movement, const std::vector<Blend>& stock, double duration) {
    const Pipe& pipe = plant.pipes[movement.pipe];
    Blend blend(plant.crudes.size());
    if (pipe.drainsTank())
        for (const int c : indices(blend)) blend[c] = std::max(stock[pipe.from][c], 0.0);
    else
        blend[plant.vessels[pipe.from].parcels[movement.transfer.parcel.value_or(1) - 1].crude] = 1;
    // An empty tank that sends breaks the rule on levels, whatever it is taken to hold.
    if (volumeOf(blend) <= 0) blend.front() = 1;
    const double factor = movement.transfer.rate() * duration / volumeOf(blend);
    for (double& volume : blend) volume *= factor;
    return blend;
}

/// Plays the crude through the plant, one slice of time after another.
void moveCrude(const Case& plant, Replay& replay) {
    const std::vector<double> times = breakpoints(plant, replay);
    std::vector<Blend> stock;
    for (const Tank& tank : plant.tanks) stock.push_back(tank.initial);
    std::vector<int> active;
    int next = 0;
    for (const int i : upTo(count(times) - 1)) {
        const Range time{times[i], times[i + 1]};
        while (next < count(replay.movements) && replay.movements[next].transfer.start <= time.low)
            active.push_back(next++);
        std::erase_if(active, [&](int m) { return replay.movements[m].transfer.end < time.high; });
        Slice slice{time, active, stock, std::vector<Blend>(plant.cdus.size(), Blend(plant.crudes.size()))};
        for (const int m : active) {
            Movement& movement = replay.movements[m];
            const Pipe& pipe = plant.pipes[movement.pipe];
            const Blend carried = carriedBy(plant, movement, stock, time.width());
            for (const int c : indices(carried)) {
                movement.carried[c] += carried[c];
                if (pipe.drainsTank()) slice.stock[pipe.from][c] -= carried[c];
                (pipe.fillsTank() ? slice.stock : slice.feed)[pipe.to][c] += carried[c];
            }
        }
        stock = slice.stock;
        replay.slices.push_back(std::move(slice));
    }
}

}  // namespace

Replay replay(const Case& plant, const Schedule& schedule) {
    Replay result;
    result.verdict.breakdown = {{"margin", "Margin", 0},       {"waiting", "Waiting", 0},
                                {"berth", "Berth time", 0},    {"demurrage", "Demurrage", 0},
                                {"inventory", "Inventory", 0}, {"changeover", "Changeovers", 0}};
    if (plant.hasTransferCosts()) result.verdict.breakdown.push_back({"transfers", "Transfers", 0});
    placeOnPipes(plant, schedule, result);
    moveCrude(plant, result);
    RuleBook rules(plant, result);
    for (const auto check : {checkPipes, checkLines, checkVessels, checkBerths, checkTanks, checkBlends, checkCdus,
                             checkStocks, checkLocks})
        check(rules);
    return result;
}

}  // namespace crudeline::refinery
