#include <fmt/format.h>

#include "solvers/refinery/sequence/families.h"

namespace crudeline::refinery {
namespace {

/// `detail` counts the properties, and then the crudes.
Conflict conflictOfBlend(const ScaledPlant& plant, const Violation& v, const std::string& id, const BlendLimits& limits,
                         const std::string& during) {
    const bool isShare = v.detail >= count(plant.properties);
    const int item = isShare ? v.detail - count(plant.properties) : v.detail;
    const auto side = std::ranges::find_if(
        limits, [&](const BlendLimit& s) { return s.item == item && (s.kind == BlendLimit::Kind::Share) == isShare; });
    const double by = v.amount / v.extent * (side == limits.end() ? 1 : side->unit);
    const std::string& name = isShare ? plant.crudes[item].id : plant.properties[item].id;
    return {
        id,
        fmt::format("No blend meets the limit on {}{} in {}{}: it would have to be {} {}.",
                    isShare ? "the share of " : "", name, id, during,
                    readable(by, isShare ? "" : plant.properties[item].unit, 3), v.direction > 0 ? "higher" : "lower"),
        (isShare ? "shares." : "limits.") + name, v.direction * by};
}

constexpr ElasticLimit tankQuality{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfBlend(plant, v, plant.tanks[v.item].id, plant.tankLimits[v.item], {});
}};
constexpr ElasticLimit feedBlend{[](const ScaledPlant& plant, const Violation& v) {
    const Cdu& cdu = plant.cdus[v.item];
    const FeedSpan& span = plant.feedSpanAt(v.item, v.time);
    return conflictOfBlend(
        plant, v, cdu.id, span.limits,
        span.campaign < 0 ? "" : " in its campaign from " + plant.timeText(cdu.campaigns[span.campaign].time.low));
}};
constexpr ElasticLimit bannedCrude{[](const ScaledPlant& plant, const Violation& v) -> Conflict {
    const std::string& id = plant.tanks[v.item].id;
    return {id, fmt::format("{} would have to hold a crude that it may not.", id), "crudes", 1};
}};

/// A volume of one tank's blend.
struct Portion {
    Tangent volume;
    const TankState* tank;
};

void limitBlend(SequenceModel& x, Key::Family family, std::int64_t place, std::span<const Portion> portions,
                const BlendLimits& limits, Violation broken) {
    for (const int s : indices(limits)) {
        const BlendLimit& side = limits[s];
        Tangent excess;
        broken.extent = 0;
        for (const auto& [volume, tank] : portions) {
            excess += side.sign * volume * (x.mixing.index(*tank, side.index) - side.limit);
            broken.extent += volume.value();
        }
        broken.detail = side.item + (side.kind == BlendLimit::Kind::Share ? count(x.plant.properties) : 0);
        broken.direction = side.sign;
        x.program.limit({family, place, broken.item, s}, excess <= 0, 1, broken);
    }
}

/// A limit on one leg alone is one on its whole tank, which is linear in the volumes that the tank has just received.
Portion aloneFrom(const SequenceModel& x, int op, int leg) {
    const TankState& tank = x.mixing.source(x.legNumber(op, leg));
    return {tank.hasReceived ? tank.level.atLeast(x.volume(op, leg).value()) : x.volume(op, leg), &tank};
}

void addTankBlend(SequenceModel& x, int t) {
    const BlendLimits& limits = x.plant.tankLimits[t];
    if (limits.empty() && x.plant.bans[t].empty()) return;
    bool isFresh = false;
    double mixed = 0;
    for (const auto& [op, leg, receives, after] : x.mixing.steps(t)) {
        const double time = x.at(op).middle();
        const double volume = x.volume(op, leg).value();
        if (receives && x.pipeOf(op, leg).drainsTank())
            limitBlend(x, "banned_crudes", x.id(op) * 8LL + leg, std::array{aloneFrom(x, op, leg)}, x.plant.bans[t],
                       {&bannedCrude, t, time});
        if (receives) mixed = std::max(after.level.value(), volume);
        const TankState& before = x.mixing.source(x.legNumber(op, leg));
        if (!receives && (isFresh || !before.hasReceived))
            limitBlend(x, "tank_quality", x.id(op) * 8LL + leg,
                       std::array{Portion{isFresh ? before.level.atLeast(mixed) : x.volume(op, leg), &before}}, limits,
                       {&tankQuality, t, time});
        isFresh = receives;
    }
    if (const TankState& last = x.mixing.atEnd(t); x.plant.tanks[t].limitsAtEnd && (isFresh || !last.hasReceived))
        limitBlend(x, "final_quality", 0, std::array{Portion{last.level.atLeast(0), &last}}, limits,
                   {&tankQuality, t, x.plant.horizon});
}

void addFeedBlends(SequenceModel& x, int u) {
    std::vector<Portion> feed;
    for (const int op : x.runs[u]) {
        const Operation& run = x.at(op);
        feed.clear();
        for (const int leg : indices(run.legs)) {
            const auto& [volume, tank] =
                feed.emplace_back(Portion{x.volume(op, leg), &x.mixing.source(x.legNumber(op, leg))});
            if (x.plant.marginIndex >= 0) x.program.earn(volume * x.mixing.index(*tank, x.plant.marginIndex));
        }
        if (feed.size() == 1) feed.front() = aloneFrom(x, op, 0);
        limitBlend(x, "feed_blend", run.id, feed, x.feedSpanOf(op).limits, {&feedBlend, u, run.middle()});
    }
}

void addBlendRows(SequenceModel& x) {
    for (const int t : indices(x.plant.tanks)) addTankBlend(x, t);
    for (const int u : indices(x.plant.cdus)) addFeedBlends(x, u);
}

}  // namespace

const RowFamily blendRows{R"(crudes: margin properties specific_gravity; properties: blends_by;
    tanks: limits limits_at_end crudes; cdus: limits shares campaigns.limits campaigns.shares)",
                          addBlendRows};

}  // namespace crudeline::refinery
