#include <fmt/format.h>

#include "refinery/replay/rule_checker.h"

namespace crudeline::refinery {

void checkStocks(RuleChecker& rules) {
    const Case& plant = rules.plant;
    for (const Stock& stock : plant.stocks) {
        const auto check = [&](const char* rule, Range limits, Range when, const auto& contentsOf) {
            double level = 0;
            for (const int t : stock.tanks) level += volumeOf(contentsOf(t));
            if (const auto fault = rules.volumeOutside(level, limits))
                rules.reportMerged(
                    rule, stock.id, when,
                    fmt::format("the level of {} at {} is {}", stock.id, plant.moment(when.high), fault->words),
                    fault->excess);
        };
        check("stock_level", stock.level, {0, 0}, [&](int t) { return plant.tanks[t].initial; });
        for (const Slice& slice : rules.replay.slices)
            check("stock_level", stock.level, slice.time, [&](int t) { return slice.stock[t]; });
        check("stock_final_level", stock.finalLevel, rules.theEnd(),
              [&](int t) { return rules.replay.slices.back().stock[t]; });
    }
}

}  // namespace crudeline::refinery
