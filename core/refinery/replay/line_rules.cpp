#include <fmt/format.h>

#include <set>

#include "refinery/replay/rule_checker.h"

namespace crudeline::refinery {
namespace {

struct LineUse {
    double rate = 0;
    std::set<std::string> sources;
    std::set<std::string> destinations;
};

void checkLineUse(RuleChecker& rules, const Line& line, const LineUse& use, const Slice& slice) {
    const auto report = [&](const char* rule, const char* what, const std::optional<LimitViolation>& fault) {
        if (fault)
            rules.reportMerged(rule, line.id, slice.time,
                               fmt::format("the {} of {} {} is {}", what, line.id, rules.at(slice), fault->words),
                               fault->excess);
    };
    report("line_rate", "flow", rules.rateOutside(use.rate, line.rate, slice.time.width()));
    report("line_sources", "number of sources",
           RuleChecker::outside(count(use.sources), {1.0 * line.minSources, 1.0 * line.maxSources}, 1, {}));
    report("line_destinations", "number of destinations",
           RuleChecker::outside(count(use.destinations), {1, 1.0 * line.maxDestinations}, 1, {}));
}

}  // namespace

void checkLines(RuleChecker& rules) {
    for (const Slice& slice : rules.replay.slices) {
        std::map<int, LineUse> uses;
        for (const int m : slice.movements) {
            if (!rules.pipeOf(m).line || !rules.lasts(slice)) continue;
            LineUse& use = uses[*rules.pipeOf(m).line];
            use.rate += rules.transferOf(m).rate();
            use.sources.insert(rules.transferOf(m).from);
            use.destinations.insert(rules.transferOf(m).to);
        }
        for (const auto& [line, use] : uses) checkLineUse(rules, rules.plant.lines[line], use, slice);
    }
}

}  // namespace crudeline::refinery
