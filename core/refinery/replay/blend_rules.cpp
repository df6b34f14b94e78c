#include <fmt/format.h>

#include "refinery/replay/rule_book.h"

namespace crudeline::refinery {
namespace {

void checkQualities(RuleBook& rules, const char* rule, const std::string& id, const QualityLimits& limits,
                    const Blend& blend, Range when) {
    const Case& plant = rules.plant;
    for (const int p : indices(limits)) {
        if (!limits[p].limits() || volumeOf(blend) <= 0) continue;
        const Property& property = plant.properties[p];
        if (const auto fault = RuleBook::outside(qualityOf(plant, blend, p), limits[p],
                                                 ratioTolerance * plant.propertyScale(p), property.unit))
            rules.reportLasting(rule, id, when,
                                fmt::format("{} in {} at {} is {}", property.id, id,
                                            when.width() > 0 ? plant.moment(when.low) : "the end", fault->words),
                                fault->excess, p);
    }
}

void checkTankBlend(RuleBook& rules, int t) {
    const Case& plant = rules.plant;
    const Tank& tank = plant.tanks[t];
    const auto isPresent = [&](double volume) { return exceeds(volume, 0, rules.scaleOf(tank.capacity)); };
    const auto drainsIt = [&](int m) { return rules.pipeOf(m).drainsTank() && rules.pipeOf(m).from == t; };
    for (const Slice& slice : rules.replay.slices) {
        if (rules.lasts(slice) && std::ranges::any_of(slice.movements, drainsIt))
            for (const Blend& sent : rules.sentBy(slice, t))
                checkQualities(rules, "tank_quality", tank.id, tank.limits, sent, slice.time);
        for (const int c : indices(plant.crudes))
            if (!tank.mayHold[c] && isPresent(slice.stock[t][c]))
                rules.reportLasting("tank_crudes", tank.id, slice.time,
                                    fmt::format("{} holds {} at {}, which it may not", tank.id, plant.crudes[c].id,
                                                plant.moment(slice.time.high)));
    }
    if (const Blend& left = rules.replay.slices.back().stock[t]; tank.limitsAtEnd && isPresent(volumeOf(left)))
        checkQualities(rules, "final_quality", tank.id, tank.limits, left, rules.theEnd());
}

/// `feed` is the rate of each crude at one end of the slice, which stands for half of it.
void checkFeedBlend(RuleBook& rules, const Cdu& cdu, const Slice& slice, const Blend& feed) {
    const Case& plant = rules.plant;
    const FeedLimits* limits = feedLimitsIn(plant, cdu, slice.time);
    const double rate = volumeOf(feed);
    if (limits == nullptr || !rules.lasts(slice) || rate <= 0) return;
    checkQualities(rules, "cdu_quality", cdu.id, limits->qualities, feed, slice.time);
    for (const int p : indices(plant.properties)) {
        if (!cdu.flowLimits[p].limits() && !cdu.paysOffTarget(p)) continue;
        const double value = qualityOf(plant, feed, p);
        if (const auto fault =
                RuleBook::outside(value * rate, cdu.flowLimits[p], ratioTolerance * plant.propertyScale(p) * rate, {}))
            rules.reportLasting("flow_limit", cdu.id, slice.time,
                                fmt::format("{} times the feed rate of {} {} is {}", plant.properties[p].id, cdu.id,
                                            rules.at(slice), fault->words),
                                fault->excess, p);
        if (const double off = std::max(cdu.targets[p].low - value, value - cdu.targets[p].high); off > 0)
            rules.book("off_target", -cdu.offTargetCosts[p] * off * rate * slice.time.width() / 2);
    }
    for (const int c : indices(feed))
        if (const auto fault = RuleBook::outside(feed[c] / volumeOf(feed), limits->shares[c], ratioTolerance, {}))
            rules.reportLasting("cdu_share", cdu.id, slice.time,
                                fmt::format("the share of {} in the feed of {} {} is {}", plant.crudes[c].id, cdu.id,
                                            rules.at(slice), fault->words),
                                fault->excess, c);
}

}  // namespace

double qualityOf(const Case& plant, const Blend& blend, int property) {
    constexpr double apiOffset = 131.5;
    const BlendingRule rule = plant.properties[property].blendsBy;
    double amount = 0;
    double basis = 0;
    for (const int c : indices(blend)) {
        const double value = plant.crudes[c].properties[property];
        const double part = rule == BlendingRule::Mass ? blend[c] * plant.crudes[c].specificGravity : blend[c];
        basis += part;
        amount += rule == BlendingRule::ApiGravity ? part / (apiOffset + value) : part * value;
    }
    if (basis <= 0) return notANumber;
    return rule == BlendingRule::ApiGravity ? basis / amount - apiOffset : amount / basis;
}

void checkBlends(RuleBook& rules) {
    const Case& plant = rules.plant;
    for (const int t : indices(plant.tanks)) checkTankBlend(rules, t);
    for (const int u : indices(plant.cdus))
        for (const Slice& slice : rules.replay.slices) {
            const Run run = rules.feedIn(slice, u);
            for (const Blend* feed : {&run.first, &run.last}) checkFeedBlend(rules, plant.cdus[u], slice, *feed);
        }
    for (const int t : upTo(plant.hasStockValues() ? count(plant.tanks) : 0))
        for (const int c : indices(plant.crudes))
            rules.book("stock_value", plant.crudes[c].stockValue *
                                          (rules.replay.slices.back().stock[t][c] - plant.tanks[t].initial[c]));
    for (const Movement& movement : rules.replay.movements)
        if (!plant.pipes[movement.pipe].fillsTank())
            for (const int c : indices(plant.crudes))
                rules.book("margin", movement.carried[c] * plant.crudes[c].margin);
}

}  // namespace crudeline::refinery
